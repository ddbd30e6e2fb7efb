/** The classical methods on the simple slope that is most like a model, beside the engine. */
import { max, sum } from "d3-array";
import { z } from "zod";
import { type Model, type Slice, type Solution, WATER_UNIT_WEIGHT } from "@/lib/analysis/stability";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { mobilised, tan } from "../angles";
import { factorOf, type StudyResult, solveOrRefuse } from "../evaluate";
import {
  allowableHeight,
  culmann,
  factorFrom,
  infiniteSlope,
  partialFactors,
  type SlopeWater,
  type StabilityNumber,
} from "../hand/closed-forms";
import { frictionCircle, logSpiral } from "../hand/rotation";
import { idealise, simpleModel, type SimpleSlope } from "../hand/simple-slope";
import { layerName, mainLayer, soilsOf } from "../layers";
import { targetOption } from "../options";
import type { Progress } from "../progress";
import { findRoot } from "../root";
import { defineStudy } from "../study";
import { factorCell, factorText, lengthHeading, listText } from "../wording";
import { bishopMorgenstern } from "./chart";
import { flatten } from "./flatten";

export interface HandCheck {
  method: string;
  factorOfSafety: number | null;
  /** At which F = 1: a depth, for an infinite slope. Null where there is no limit, or none is given. */
  criticalHeight: number | null;
}

export interface HandChecks extends StudyResult {
  slope: SimpleSlope;
  /** The engine's factor for the model as it is. */
  factorOfSafety: number;
  /** For the simple slope with no pore pressure, and then with its mean ratio. The engine is first. */
  dry: HandCheck[];
  wet: HandCheck[];
  /** On a plane as deep as the model's slip surface. */
  infinite: HandCheck[];
  /** Dry, by the friction circle, with the other part of the strength all in use. Null if that holds alone. */
  factorOnCohesion: number | null;
  factorOnFriction: number | null;
  /** On cohesion with all the friction in use, from the mean stress on the model's own surface. */
  factorOnHeight: number | null;
  /** Spencer's: the run for each unit of rise that gives the target, with the pore pressure. */
  slopeForTarget: number | null;
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function engineCheck(slope: SimpleSlope): HandCheck {
  const factorOfSafety = factorOf(simpleModel(slope, "bishop"));
  return { method: "Engine (Bishop)", factorOfSafety, criticalHeight: null };
}

function dryChecks(slope: SimpleSlope): HandCheck[] {
  const check = (method: string, number: StabilityNumber): HandCheck => ({
    method,
    factorOfSafety: factorFrom(number, slope, slope),
    criticalHeight: finite(allowableHeight(number, slope)),
  });
  return [
    engineCheck({ ...slope, ru: 0 }),
    check(slope.frictionAngle > 0 ? "Friction circle" : "φ = 0 circle", frictionCircle(slope)),
    check("Log spiral", logSpiral(slope)),
    check("Culmann's plane", culmann(slope.angle)),
  ];
}

function wetChecks(slope: SimpleSlope): HandCheck[] {
  const { ru = 0 } = slope;
  if (ru === 0 || slope.frictionAngle === 0) return [];
  const depths = new Set([1, 1.25, 1.5].map((depth) => Math.min(depth, slope.depthFactor)));
  const factors = [...depths].flatMap((depthFactor) => {
    const line = bishopMorgenstern({ ...slope, depthFactor });
    return line ? line.m - line.n * ru : [];
  });
  const factorOfSafety = finite(Math.min(...factors));
  const method = "Bishop and Morgenstern";
  return [engineCheck(slope), { method, factorOfSafety, criticalHeight: null }];
}

function infiniteChecks(slope: SimpleSlope, depth: number, waterUnitWeight: number): HandCheck[] {
  if (slope.angle >= 90) return [];
  const cases: [string, SlopeWater][] = [["Dry", { kind: "dry" }]];
  if (slope.unitWeight > waterUnitWeight) {
    cases.push(["Seepage at the ground", { kind: "seepage", waterUnitWeight }]);
    cases.push(["Submerged", { kind: "submerged", waterUnitWeight }]);
  }
  if (slope.ru) cases.push(["With the mean rᵤ", { kind: "ru", ru: slope.ru }]);
  return cases.map(([method, water]) => {
    const { factorOfSafety, criticalDepth } = infiniteSlope(slope.angle, slope, depth, water);
    return { method, factorOfSafety, criticalHeight: finite(criticalDepth) };
  });
}

function partials(slope: SimpleSlope): Pick<HandChecks, "factorOnCohesion" | "factorOnFriction"> {
  const number = frictionCircle(slope);
  const available = slope.cohesion / (slope.unitWeight * slope.height);
  const needed =
    available > 0
      ? findRoot((friction) => 1 - number(friction) / available, [0, slope.angle])?.x
      : slope.angle;
  return {
    factorOnCohesion: finite(available / number(slope.frictionAngle)),
    factorOnFriction: needed ? tan(slope.frictionAngle) / tan(needed) : null,
  };
}

function factorOnHeight(
  soil: SimpleSlope,
  { slices = [], factorOfSafety }: Solution,
): number | null {
  const stress =
    sum(slices, (one) => one.effectiveNormalForce) / sum(slices, (one) => one.baseLength);
  const inUse = {
    cohesion: soil.cohesion / factorOfSafety,
    frictionAngle: mobilised(soil.frictionAngle, factorOfSafety),
  };
  return finite(partialFactors(soil, inUse, stress).height);
}

function omissions(model: Model, slices: readonly Slice[]): string[] {
  const left = [
    soilsOf(model).length > 1 && `every soil but ${layerName(model, mainLayer(slices))}`,
    model.layers.some(({ cohesionGradient }) => cohesionGradient) && "strength gained with depth",
    model.riverLevel !== undefined && "the river's weight",
    model.loads?.length && "the loads",
    model.tensionCrack?.depth && "the tension crack",
    model.seismic && "the earthquake",
    !("search" in model.surface) && "the given slip surface",
  ].filter((omission) => typeof omission === "string");
  return left.length > 0 ? [`The simple slope leaves out ${listText(left)}.`] : [];
}

export function handChecks(model: Model, target: number, progress?: Progress): HandChecks {
  const solution = solveOrRefuse(model, true);
  const { slices = [], factorOfSafety } = solution;
  const slope = idealise(model, solution);
  const dry = dryChecks(slope);
  progress?.(0.3);
  const wet = wetChecks(slope);
  progress?.(0.6);
  const depth = max(slices, ({ top, bottom }) => top - bottom) ?? slope.height;
  const [engine, circle, spiral] = dry.map((check) => formatFactor(check.factorOfSafety));
  return {
    slope,
    factorOfSafety,
    dry,
    wet,
    infinite: infiniteChecks(slope, depth, model.waterUnitWeight ?? WATER_UNIT_WEIGHT[model.units]),
    ...partials(slope),
    factorOnHeight: factorOnHeight(slope, solution),
    slopeForTarget: flatten(simpleModel(slope, "spencer"), { target }).slope,
    summary: `As a simple dry slope the bank has F = ${circle} by the ${dry[1].method.toLowerCase()} and ${spiral} by the log spiral, against ${engine} from the engine. The model itself has ${factorText(factorOfSafety)}.`,
    warnings: omissions(model, slices),
  };
}

export default defineStudy({
  description: "The classical methods for a simple slope, beside the engine",
  options: z.object({ target: targetOption(1.5) }),
  figures: ["dry"],
  run: (model, { target }, progress) => handChecks(model, target, progress),
  tables: ({ slope, dry, wet, infinite }, { units }) =>
    [
      { title: "Dry", rows: dry, limit: "Critical height" },
      { title: `With ru = ${formatNumber(slope.ru)}`, rows: wet },
      { title: "Infinite slope", rows: infinite, limit: "Critical depth" },
    ].map(({ title, rows, limit }) => [
      [title, "Factor of safety", limit ? lengthHeading(limit, units) : ""],
      ...rows.map((row) => [
        row.method,
        factorCell(row.factorOfSafety),
        limit ? formatNumber(row.criticalHeight) : "",
      ]),
    ]),
});
