/** The options of the study commands, and what they mean for a model. */
import { InvalidArgumentError, Option } from "commander";
import type { Model, Point } from "@/lib/analysis/stability";
import { CHART_NAMES, type ChartName } from "@/lib/analysis/studies/kinds/chart";
import { findLayer } from "@/lib/analysis/studies/layers";
import {
  PARAMETER_NAMES,
  type ParameterName,
  type Spread,
  usualSpreads,
} from "@/lib/analysis/studies/parameters";
import type { RemedyOptions } from "@/lib/analysis/studies/remedies/works";
import { parseDecimal } from "@/lib/common/decimal";

export interface StudyFlags {
  target: number;
  json?: boolean;
  search?: "circle" | "noncircular";
  layer?: string[];
  line?: boolean;
  scarp: number;
  toe?: number;
  shearZone: Point[];
  from?: number;
  to?: number;
  bBar?: number;
  parameter: ParameterName;
  deviation?: Deviation[];
  samples?: number;
  seed?: number;
  drained?: boolean;
  fillUnitWeight?: number;
  fillCohesion?: number;
  fillFrictionAngle?: number;
  frictionAngle?: number;
  vented?: boolean;
  chart: ChartName;
}

interface Deviation {
  name: ParameterName;
  layer?: string;
  standardDeviation: number;
}

const LARGEST = 1e8;

function numberIn(least = -LARGEST, most = LARGEST): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value !== null && value >= least && value <= most) return value;
    const floor = least > -LARGEST ? ` from ${least}` : "";
    const ceiling = most < LARGEST ? ` to ${most}` : floor && " up";
    throw new InvalidArgumentError(`It must be a number${floor}${ceiling}.`);
  };
}

function numeric(flags: string, description: string, least?: number, most?: number): Option {
  return new Option(flags, description).argParser(numberIn(least, most));
}

function repeatable<T>(flags: string, description: string, parse: (text: string) => T): Option {
  return new Option(flags, `${description}; may be repeated`).argParser<T[]>(
    (text, earlier = []) => [...earlier, parse(text)],
  );
}

function parsePoint(text: string): Point {
  const parts = text.split(",");
  if (parts.length !== 2) throw new InvalidArgumentError("It must be X,Y, such as 84,710.5.");
  const [x, y] = parts.map(numberIn());
  return [x, y];
}

function parseDeviation(text: string): Deviation {
  const [, given, layer, value] = /^([^:=]+)(?::(.+))?=([^=]+)$/.exec(text) ?? [];
  const name = PARAMETER_NAMES.find((known) => known === given);
  if (name) return { name, layer, standardDeviation: numberIn(0)(value) };
  throw new InvalidArgumentError(
    `It must be NAME=VALUE or NAME:LAYER=VALUE, where NAME is one of ${PARAMETER_NAMES.join(", ")}.`,
  );
}

export function targetOption(usual: number): Option {
  return numeric("--target <F>", "the factor of safety to reach", 0.001, 1e6).default(usual);
}

export const OPTIONS = {
  search: new Option("--search <kind>", "search, whatever surface the model gives").choices([
    "circle",
    "noncircular",
  ]),
  layer: repeatable("--layer <layer>", "a layer's name, or its position from 1", String),
  line: new Option("--line", "also find the pairs of cohesion and friction that give the target"),
  scarp: numeric("--scarp <x>", "the station of the scarp").makeOptionMandatory(),
  toe: numeric("--toe <x>", "the station of the toe"),
  shearZone: repeatable(
    "--shear-zone <x,y>",
    "a point that the surface must pass through",
    parsePoint,
  ).makeOptionMandatory(),
  riverFrom: numeric("--from <level>", "the river's level before the drawdown"),
  bBar: numeric("--b-bar <B>", "the pore pressure parameter (default: 1)", 0, 1),
  parameter: new Option("--parameter <name>", "what to vary")
    .choices(PARAMETER_NAMES)
    .default("friction-angle"),
  from: numeric("--from <value>", "the start of its range"),
  to: numeric("--to <value>", "the end of its range"),
  deviation: repeatable(
    "--deviation <name[:layer]=value>",
    "an input's standard deviation, in place of the usual ones",
    parseDeviation,
  ),
  samples: numeric("--samples <count>", "how many samples to draw"),
  seed: numeric("--seed <number>", "where the random numbers start (default: 1)", 1),
  drained: new Option("--drained", "let the water table fall to the floor of a cut"),
  fill: [
    numeric("--fill-unit-weight <weight>", "of a berm (default: the top layer's)", 0.001, 1e6),
    numeric("--fill-cohesion <stress>", "of a berm", 0),
    numeric("--fill-friction-angle <degrees>", "of a berm", 0, 80),
  ],
  frictionAngle: numeric("--friction-angle <degrees>", "of the aquifer", 0, 80),
  vented: new Option("--vented", "the aquifer drains at the toe"),
  chart: new Option("--chart <name>", "which chart").choices(CHART_NAMES).default("taylor"),
};

export function layersOf(model: Model, { layer }: StudyFlags): number[] | undefined {
  return layer && [...new Set(layer.map((key) => findLayer(model, key)))];
}

export function spreadsOf(model: Model, { deviation }: StudyFlags): Spread[] {
  const given = deviation?.map(({ layer, ...spread }) => ({
    ...spread,
    layers: layer === undefined ? undefined : [findLayer(model, layer)],
  }));
  return given ?? usualSpreads(model);
}

export function remedyOptions(flags: StudyFlags): RemedyOptions {
  const { target, toe, drained } = flags;
  const fill = {
    unitWeight: flags.fillUnitWeight,
    cohesion: flags.fillCohesion,
    frictionAngle: flags.fillFrictionAngle,
  };
  return { target, toe, drained, fill };
}
