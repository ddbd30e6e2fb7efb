/** The classical stability charts, computed afresh for any slope. */
import { linearRegression } from "simple-statistics";
import { z } from "zod";
import { formatNumber } from "@/lib/common/format";
import { atan, mobilised, tan } from "../angles";
import { factorOf, solveOrRefuse, type StudyResult } from "../evaluate";
import { factorFrom } from "../hand/closed-forms";
import {
  frictionCircle,
  growingStrengthNumber,
  logSpiral,
  type SlopeGeometry,
} from "../hand/rotation";
import { idealise, simpleModel, type SimpleSlope } from "../hand/simple-slope";
import { option } from "../options";
import { mapWithProgress, type Progress } from "../progress";
import { evenly } from "../root";
import { defineStudy } from "../study";

export const CHART_NAMES = [
  "taylor",
  "janbu",
  "log-spiral",
  "hunter-schuster",
  "bishop-morgenstern",
  "spencer",
] as const;
export type ChartName = (typeof CHART_NAMES)[number];

interface Chart extends StudyResult {
  title: string;
  x: string;
  y: string;
  curves: { label: string; points: [number, number | null][] }[];
  /** Where the slope itself lies along x. */
  here: number;
}

/** Janbu's and Wright's N, in F = N c/(γH), for λ = γH tan φ / c (Tezulas 1982, §2.4). */
export function cohesionNumber(
  method: typeof logSpiral,
  profile: SlopeGeometry,
  lambda: number,
): number | null {
  // Any cohesion would do; this one keeps the factor near 1.
  const cohesion = 1 / (5 + 2 * lambda);
  const soil = { unitWeight: 1, cohesion, frictionAngle: atan(lambda * cohesion) };
  const factor = factorFrom(method(profile), { ...profile, height: 1 }, soil);
  return factor && factor / cohesion;
}

/** Bishop and Morgenstern's F = m − n ru (Tezulas 1982, eq. 2.29), for circles on the base. */
export function bishopMorgenstern(slope: SimpleSlope): { m: number; n: number } | null {
  const points = [0, 0.3, 0.7].flatMap((ru) => {
    const model = simpleModel({ ...slope, ru }, "bishop");
    const factor = factorOf({ ...model, surface: { search: "circle", tangentLayer: "Soil" } });
    return factor === null ? [] : [[ru, factor]];
  });
  if (points.length < 2) return null;
  const line = linearRegression(points);
  return { m: line.b, n: -line.m };
}

type ChartMaker = (slope: SimpleSlope, progress?: Progress) => Omit<Chart, "warnings">;

function curves(
  labelled: { values: number[]; label: (value: number) => string },
  xs: number[],
  y: (value: number, x: number) => number | null,
  progress?: Progress,
): Chart["curves"] {
  return mapWithProgress(labelled.values, progress, (value) => ({
    label: labelled.label(value),
    points: xs.map((x) => [x, y(value, x)]),
  }));
}

const ANGLES = evenly(5, 90, 17);
const RUNS = [0, 0.5, 1, 1.5, 2, 3, 4, 5];
const angleOf = (run: number): number => atan(1 / run);
const runOf = ({ angle }: SimpleSlope): number => 1 / tan(angle);
const RUN = "Run for each unit of rise";
const ANGLE = "Slope angle (°)";

function cohesionChart(title: string, method: typeof logSpiral): ChartMaker {
  return (slope, progress) => ({
    title,
    summary: "F = N c/(γH), where λ = γH tan φ / c, for surfaces through the toe.",
    x: RUN,
    y: "N",
    here: runOf(slope),
    curves: curves(
      { values: [1, 2, 4, 8, 15, 30], label: (lambda) => `λ = ${lambda}` },
      RUNS,
      (lambda, run) =>
        cohesionNumber(method, { angle: angleOf(run), depthFactor: 10, throughToe: true }, lambda),
      progress,
    ),
  });
}

const MAKERS: Record<ChartName, ChartMaker> = {
  taylor: ({ angle, depthFactor }, progress) => ({
    title: "Taylor's stability numbers",
    summary: "The cohesion that a slope needs, by the friction circle, over this slope's base.",
    x: ANGLE,
    y: "c/(FγH)",
    here: angle,
    curves: curves(
      { values: evenly(0, 25, 5), label: (friction) => `φ in use = ${friction}°` },
      ANGLES,
      (friction, x) => frictionCircle({ angle: x, depthFactor })(friction),
      progress,
    ),
  }),
  janbu: cohesionChart("Janbu's stability numbers", frictionCircle),
  "log-spiral": cohesionChart("Wright's log spiral stability numbers", logSpiral),
  "hunter-schuster": ({ angle, depthFactor }, progress) => ({
    title: "Hunter and Schuster's stability numbers",
    summary:
      "F = N c/(γ(H + H₀)) for φ = 0, where strength grows from none at H₀ = M H above the crest to c at the toe.",
    x: ANGLE,
    y: "N",
    here: angle,
    curves: curves(
      { values: [0, 0.25, 0.5, 1, 2], label: (offset) => `M = ${offset}` },
      ANGLES,
      (offset, x) => growingStrengthNumber({ angle: x, depthFactor }, offset),
      progress,
    ),
  }),
  "bishop-morgenstern": (slope, progress) => {
    const runs = evenly(2, 5, 3);
    const all = [...new Set([...runs, runOf(slope)])].sort((a, b) => a - b);
    const found = mapWithProgress(all, progress, (run) =>
      bishopMorgenstern({ ...slope, angle: angleOf(run) }),
    );
    return {
      title: "Bishop and Morgenstern's coefficients",
      summary: "F = m − n rᵤ for this soil and height, on circles that touch this slope's base.",
      x: RUN,
      y: "Coefficient",
      here: runOf(slope),
      curves: (["m", "n"] as const).map((label) => ({
        label,
        points: all.map((run, i) => [run, found[i]?.[label] ?? null]),
      })),
    };
  },
  spencer: (slope, progress) => ({
    title: "Spencer's chart",
    summary:
      "The strength that each slope needs at this slope's rᵤ. For a target F, divide c and tan φ by it, and take the steepest slope whose line passes below that point.",
    x: "Friction angle in use (°)",
    y: "c/(FγH)",
    here: slope.frictionAngle,
    curves: mapWithProgress([1.5, 2, 3, 4, 6], progress, (run) => ({
      label: `${run}:1`,
      points: [2, 5, 12, 30, 100].flatMap((lambda): [number, number][] => {
        const soil = { height: 1, unitWeight: 1, cohesion: 0.5 / lambda, frictionAngle: atan(0.5) };
        const factor = factorOf(simpleModel({ ...slope, ...soil, angle: angleOf(run) }, "spencer"));
        return factor ? [[mobilised(soil.frictionAngle, factor), soil.cohesion / factor]] : [];
      }),
    })),
  }),
};

export function classicalChart(name: ChartName, slope: SimpleSlope, progress?: Progress): Chart {
  return { ...MAKERS[name](slope, progress), warnings: [] };
}

export default defineStudy({
  description: "A classical stability chart, computed for the model's simple slope",
  options: z.object({
    chart: option(z.enum(CHART_NAMES).default("taylor"), "name", "which chart"),
  }),
  figures: ["curves"],
  run: (model, { chart }, progress) =>
    classicalChart(chart, idealise(model, solveOrRefuse(model, true)), progress),
  tables: (chart) => [
    [
      ["Curve", chart.x, chart.y],
      ...chart.curves.flatMap(({ label, points }) =>
        points.map(([x, y]) => [label, formatNumber(x), formatNumber(y, 4)]),
      ),
    ],
  ],
});
