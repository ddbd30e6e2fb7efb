/** A slip surface through what was seen: the scarp, the shear zones in the casings, and the toe. */
import { pairs } from "d3-array";
import { z } from "zod";
import type { Line, Method, Model, Point, Solution } from "@/lib/analysis/stability";
import { asLine, elevationAt, interpolate } from "@/lib/analysis/stability/model/line";
import { Refusal } from "@/lib/common/errors";
import { formatNumber } from "@/lib/common/format";
import { tan } from "../angles";
import {
  factorOf,
  noAnswer,
  notApplicable,
  solve,
  solveOrRefuse,
  type StudyResult,
} from "../evaluate";
import { endsOf, orient } from "../face";
import { numberIn, option, toeOption } from "../options";
import { minimise } from "../pattern-search";
import type { StudySite } from "../site";
import { defineStudy } from "../study";
import { factorText, lengthHeading, lengthText } from "../wording";

interface ObservedSlide {
  /** The stations at which the slide meets the ground. */
  scarp: number;
  toe: number;
  /** The station and elevation of each shear zone. */
  shearZones: readonly Point[];
}

interface FittedSurface extends StudyResult {
  polyline: Line | null;
  factorOfSafety: number | null;
}

/** Steeper than these, a scarp is a crack, and a toe is no passive wedge. */
const STEEPEST = { scarp: tan(70), toe: tan(45) };

/** Three corners between the ground and a shear zone, as shares of the run and of the drop. */
const RAMP_STARTS = [0.2, 0.35, 0.6, 0.9].map((reach) =>
  [0.4, 0.55, 0.7, 0.85, 1, 1].map((share, i) => (i % 2 === 0 ? share * reach : share)),
);

/** From the ground to the nearest shear zone. A share of 1 drops to the line through the next zone. */
function ramp([x0, y0]: Point, [zone, next]: Line, shares: number[], base: Line): Line {
  return [0, 2, 4].map((i) => {
    const x = x0 + (zone[0] - x0) * shares[i];
    const level = next ? interpolate(zone, next, x) : zone[1];
    return [x, Math.max(y0 + (level - y0) * shares[i + 1], elevationAt(base, x))];
  });
}

/** A mass can slide only over ramps that run one way and curve upwards. */
function isConcaveUp(line: Line): boolean {
  const slopes = pairs(line, ([x0, y0], [x1, y1]) => (x1 > x0 ? (y1 - y0) / (x1 - x0) : NaN));
  return slopes.every(
    (slope, i) => slope >= (slopes[i - 1] ?? -STEEPEST.scarp) - 1e-9 && slope <= STEEPEST.toe,
  );
}

/** Between casings the surface is what they show, so only its ends must curve upwards. */
const isAdmissible = (line: Line): boolean =>
  isConcaveUp(line.slice(0, 6)) && isConcaveUp(line.slice(-6));

function checkObservations(model: Model, { scarp, toe, shearZones }: ObservedSlide): void {
  if (shearZones.length === 0) throw new Refusal("invalid", "A fit needs at least one shear zone.");
  for (const [i, [x, y]] of shearZones.entries()) {
    const zone = `The shear zone at station ${lengthText(x, model.units)}`;
    if ((x - scarp) * (toe - x) <= 0) {
      throw new Refusal("invalid", `${zone} is not between the scarp and the toe.`);
    }
    if (y >= elevationAt(model.ground, x)) {
      throw new Refusal("invalid", `${zone} is not below the ground.`);
    }
    if (shearZones.findIndex(([other]) => other === x) < i) {
      throw new Refusal("invalid", `${zone} is given twice: a surface passes there only once.`);
    }
  }
}

const toThousandths = (line: Line): Line =>
  line.map(([x, y]) => [Math.round(x * 1000) / 1000, Math.ceil(y * 1000 - 1e-6) / 1000]);

/** Of the surfaces that pass through all that was observed, the one with the lowest factor. */
export function fitSurface(model: Model, observations: ObservedSlide): FittedSurface {
  checkObservations(model, observations);
  const { scarp, toe, shearZones } = observations;
  const direction = scarp < toe ? "right" : "left";
  const base = asLine(model.base);
  const known: Line = [
    ...[scarp, toe].map((x): Point => [x, elevationAt(model.ground, x)]),
    ...shearZones.map(([x, y]): Point => [x, Math.max(y, elevationAt(base, x))]),
  ];
  const fixed = orient(
    direction,
    known.sort(([a], [b]) => a - b),
  );
  const [top, zones, foot] = [fixed[0], fixed.slice(1, -1), fixed[fixed.length - 1]];
  const floor = orient(direction, base);
  const lineAt = (shares: number[]): Line => [
    top,
    ...ramp(top, zones, shares.slice(0, 6), floor),
    ...zones,
    ...ramp(foot, zones.toReversed(), shares.slice(6), floor).reverse(),
    foot,
  ];
  const withLine = (polyline: Line): Model => ({ ...model, surface: { polyline } });
  const best = minimise(
    (shares) => {
      const line = lineAt(shares);
      return (isAdmissible(line) ? factorOf(withLine(orient(direction, line))) : null) ?? Infinity;
    },
    RAMP_STARTS.flatMap((upper) => RAMP_STARTS.map((lower) => [...upper, ...lower])),
    { step: 0.08, halvings: 3 },
  );
  const polyline = toThousandths(orient(direction, lineAt(best.at)));
  const { factorOfSafety, warnings } = solve(withLine(polyline));
  if (best.value === Infinity || factorOfSafety === null) {
    const reason =
      "No surface on which a mass could slide passes through those points. Move the scarp or the toe further from the shear zones.";
    return { polyline: null, factorOfSafety: null, ...noAnswer(reason) };
  }
  const raised = shearZones.some(([x, y]) => y < elevationAt(base, x))
    ? ["A shear zone lies below the base, and the surface is held up to the base there."]
    : [];
  const through = shearZones.length === 1 ? "the shear zone" : `${shearZones.length} shear zones`;
  return {
    polyline,
    factorOfSafety,
    summary: `The weakest surface through the scarp, ${through} and the toe has ${factorText(factorOfSafety)}.`,
    warnings: [...raised, ...warnings],
  };
}

/** An end that is not given stays where the mechanism has it now. */
function fitAtSite(
  { model }: StudySite,
  settings: Partial<ObservedSlide> & { shearZones: Line },
): FittedSurface & { method: Method; present: Solution } {
  const present = solveOrRefuse(model);
  const [upper, lower] = endsOf(present);
  const { scarp = upper, toe = lower, shearZones } = settings;
  const isOutside = ([station]: Point): boolean => (station - scarp) * (station - toe) >= 0;
  if (shearZones.some(isOutside)) {
    const [from, to] = [scarp, toe].map((station) => lengthText(station, model.units));
    throw notApplicable(
      `A slide from station ${from} to ${to} misses a shear zone. Give the stations of the scarp and the toe as seen on the ground, or untick the zone.`,
    );
  }
  // These two take moments about a centre, which a fitted surface does not have.
  const isForCircles = ["bishop", "fellenius"].includes(model.methods[0]);
  const method: Method = isForCircles ? "spencer" : model.methods[0];
  const fitted = fitSurface({ ...model, methods: [method] }, { scarp, toe, shearZones });
  return { ...fitted, method, present };
}

const pointSchema = z
  .string()
  .regex(/^[^,]*,[^,]*$/, "must be X,Y, such as 84,710.5.")
  .transform((text) => text.split(","))
  .pipe(z.tuple([numberIn(), numberIn()]));

export default defineStudy({
  description: "The weakest surface through a scarp and shear zones",
  options: z.object({
    scarp: option(numberIn(), "x", "the station of the scarp"),
    shearZone: option(z.array(pointSchema), "x,y", "a point that the surface must pass through"),
    toe: toeOption,
  }),
  figures: ["polyline", "factorOfSafety"],
  run: (model, { scarp, shearZone, toe = endsOf(solveOrRefuse(model))[1] }) =>
    fitSurface(model, { scarp, toe, shearZones: shearZone }),
  runAtSite: fitAtSite,
  tables: ({ polyline }, { units }) => [
    [
      [lengthHeading("Station", units), lengthHeading("Elevation", units)],
      ...(polyline ?? []).map((point) => point.map((value) => formatNumber(value))),
    ],
  ],
});
