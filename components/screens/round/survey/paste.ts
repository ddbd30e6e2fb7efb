/** Cells copied from a spreadsheet or a readout's listing. */
import { parseDecimal } from "@/lib/common/decimal";
import { lengthUnitIn } from "@/lib/common/units";
import {
  type Face,
  FACES,
  facesOf,
  MOST_DEPTHS,
  type SurveyDraft,
  withCell,
  withDepths,
} from "./draft";

type Column = Face | "depth" | null;

/** Whole names, but for a unit in brackets: "A0+A180" is a checksum. */
const HEADINGS: [Column, RegExp][] = [
  ["depth", /^(depth|level)/i],
  ["a0", /^a[ _]?(0°?|\+) ?(\(.*\))?$/i],
  ["a180", /^a[ _]?(180°?|[-−]) ?(\(.*\))?$/i],
  ["b0", /^b[ _]?(0°?|\+) ?(\(.*\))?$/i],
  ["b180", /^b[ _]?(180°?|[-−]) ?(\(.*\))?$/i],
];

/** A comma parts cells only where it cannot be a decimal mark. */
function tableOf(text: string): string[][] {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const parter = [/\t/, /;/].find((mark) => mark.test(text));
  if (parter) return lines.map((line) => line.split(parter).map((cell) => cell.trim()));
  const hasCommas = lines.some((line) => /,\s|,[-+]|,\S*,|\.\d*,/.test(line));
  return lines.map((line) => line.trim().split(hasCommas ? /\s*,\s*/ : /\s+/));
}

/** Depths step evenly by the probe's interval, or a multiple where one was skipped. */
function areDepths(texts: string[], { interval }: SurveyDraft): boolean {
  const depths = texts.map((text) => parseDecimal(text) ?? NaN);
  const steps = depths
    .slice(1)
    .map((depth, i) => (depth - depths[i]) / (parseDecimal(interval) ?? NaN));
  const isWhole = (step: number): boolean => Math.abs(step - Math.round(step)) < 0.02;
  return (
    steps.some((step) => Math.abs(Math.abs(step) - 1) < 0.02) &&
    steps.every((step) => isWhole(step) && step * steps[0] > 0) &&
    depths.every((depth) => depth >= 0)
  );
}

/** Without headings: the faces from the box pasted into, after a column of depths if there is one. */
function guessColumns(draft: SurveyDraft, rows: string[][], from: Face): Column[] {
  const faces = facesOf(draft);
  const { length } = rows[0];
  const first = rows.map(([cell]) => cell);
  const hasDepths = (length === 3 || length === 5) && areDepths(first, draft);
  return hasDepths ? ["depth", ...FACES] : faces.slice(faces.indexOf(from));
}

export function isTable(text: string): boolean {
  return tableOf(text).flat().length > 1;
}

/** The draft with the cells in it, or why they were not taken. Nothing is dropped unsaid. */
export function paste(
  draft: SurveyDraft,
  text: string,
  at: { row: number; face: Face },
): SurveyDraft | string {
  const table = tableOf(text);
  const named = table[0].map((cell) => HEADINGS.find(([, form]) => form.test(cell))?.[0] ?? null);
  const hasHeadings = named.some(Boolean);
  const rows = hasHeadings ? table.slice(1) : table;
  if (rows.length === 0) return "There are no readings under the headings.";
  if (rows.length > MOST_DEPTHS) return `The grid holds ${MOST_DEPTHS} depths. Import the file.`;
  const unit = lengthUnitIn(table[0][named.indexOf("depth")] ?? "", ["m", "ft"]) ?? draft.depthUnit;
  if (unit !== draft.depthUnit) return `Those depths are in ${unit}. Set "Depths in" to match.`;
  const columns = hasHeadings ? named : guessColumns(draft, rows, at.face);
  if (rows.some((cells) => cells.slice(columns.length).some(Boolean))) {
    return "There are more columns than boxes. Copy the headings too: Depth, A0, A180, B0, B180.";
  }
  const depths = depthsOf(rows, columns, draft.depths.slice(at.row));
  if (typeof depths === "string") return depths;

  let next = columns.includes("depth")
    ? withDepths(draft, [...typedDepths(draft), ...depths])
    : draft;
  for (const [i, cells] of rows.entries()) {
    for (const [j, cell] of cells.entries()) {
      const face = columns[j];
      if (!face || face === "depth") continue;
      next = withCell(next, depths[i], { [face]: cell });
      if (cell && !facesOf(next).includes(face)) next = { ...next, probe: "biaxial" };
    }
  }
  return next;
}

function typedDepths({ depths, cells }: SurveyDraft): number[] {
  return depths.filter((depth) => Object.values(cells[depth] ?? {}).some(Boolean));
}

function depthsOf(rows: string[][], columns: Column[], below: number[]): number[] | string {
  const column = columns.indexOf("depth");
  if (column < 0) {
    return rows.length <= below.length
      ? below
      : `There are ${rows.length} rows to paste, and room for ${below.length}.`;
  }
  const depths = rows.map((cells) => parseDecimal(cells[column] ?? "") ?? -1);
  const bad = depths.findIndex((depth, i) => depth < 0 || depths.indexOf(depth) < i);
  return bad < 0 ? depths : `Row ${bad + 1} needs a depth of its own, measured downwards.`;
}
