import type { Analysis, Model, Result, Slice, Solution } from "@/lib/analysis/stability";
import { endsOf } from "@/lib/analysis/studies/face";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { table } from "./table";

function surfaceText({ surface, trace }: Solution): string {
  if ("polyline" in surface) return `polyline of ${trace.length} points`;
  const [x, y, radius] = [surface.circle.x, surface.circle.y, surface.circle.radius].map((value) =>
    formatNumber(value),
  );
  return `${surface.composite ? "composite " : ""}circle at (${x}, ${y}), radius ${radius}`;
}

function resultRow(result: Result): string[] {
  if (result.factorOfSafety === null) return [result.method, "none"];
  const ends = endsOf(result).map((station) => formatNumber(station));
  return [result.method, formatFactor(result.factorOfSafety, 3), ...ends, surfaceText(result)];
}

/** Each reason and warning once, with the methods that it applies to. */
function notes(results: Result[]): string[] {
  const methodsOf = new Map<string, string[]>();
  for (const result of results) {
    const reasons = result.factorOfSafety === null ? [result.reason] : [];
    for (const note of [...reasons, ...result.warnings]) {
      methodsOf.set(note, [...(methodsOf.get(note) ?? []), result.method]);
    }
  }
  const lines = [...methodsOf].map(([note, methods]) => `${methods.join(", ")}: ${note}`);
  return lines.length > 0 ? ["", ...lines] : [];
}

const SLICE_COLUMNS: [heading: string, field: keyof Slice][] = [
  ["Left", "left"],
  ["Right", "right"],
  ["Bottom", "bottom"],
  ["Angle", "baseAngle"],
  ["Length", "baseLength"],
  ["c", "cohesion"],
  ["phi", "frictionAngle"],
  ["Weight", "weight"],
  ["V load", "verticalLoad"],
  ["H load", "horizontalLoad"],
  ["u", "porePressure"],
  ["N'", "effectiveNormalForce"],
  ["Shear", "shearForce"],
  ["m-alpha", "mAlpha"],
];

function sliceTable(result: Result, units: Model["units"]): string[] {
  if (result.factorOfSafety === null || !result.slices) return [];
  const force = units === "si" ? "kN/m" : "lb/ft";
  return [
    "",
    `Slices by ${result.method} (${unitOf("length", units)}, degrees, ${unitOf("stress", units)}, ${force})`,
    ...table(
      ["Slice", ...SLICE_COLUMNS.map(([heading]) => heading)],
      result.slices.map((slice, i) => [
        String(i + 1),
        ...SLICE_COLUMNS.map(([, field]) => formatNumber(slice[field])),
      ]),
    ),
  ];
}

/** An analysis for a terminal, with the slice tables if it has them. */
export function analysisText(title: string, { units }: Model, { results }: Analysis): string {
  const length = unitOf("length", units);
  const headings = [
    "Method",
    "Factor of safety",
    `Entry (${length})`,
    `Exit (${length})`,
    "Surface",
  ];
  return [
    title.replace(/\p{Cc}/gu, " "),
    ...table(headings, results.map(resultRow)),
    ...notes(results),
    ...results.flatMap((result) => sliceTable(result, units)),
    "",
  ].join("\n");
}
