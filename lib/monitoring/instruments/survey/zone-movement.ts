import { CLEAR_OF_NOISE, probeAccuracy } from "./accuracy";
import { contains, DEPTH_TOLERANCE, describeRange, lengthOf, overlaps, spanOf } from "./depths";
import { inverseVelocity, type InverseVelocityEstimate } from "./inverse-velocity";
import {
  canResolve,
  componentAlong,
  directionOf,
  downslopeDirection,
  sumOffsets,
  toDisplacement,
} from "./offsets";
import { type MovementPoint, movementTrend, type Rate, successiveRates, type Trend } from "./rates";
import {
  type Casing,
  type DepthRange,
  type Displacement,
  type Profile,
  type NotComputed,
  refuse,
} from "./types";

export interface ZonePoint extends MovementPoint {
  displacement: Displacement;
}

export interface SkippedSurvey {
  time: number;
  reason: string;
}

export interface ZoneMovement {
  zone: DepthRange;
  accuracy: number;
  /**
   * Oldest first. `movement` is measured along the direction in which the zone has moved most, so
   * it grows even if the slide runs across the slope or the casing was set in backwards.
   */
  points: ZonePoint[];
  /** Surveys that say nothing about this zone. If the latest is one, the rate is out of date. */
  unmeasured: SkippedSurvey[];
  rate: Rate | null;
  trend: Trend;
  forecast: InverseVelocityEstimate | NotComputed;
}

/** The movement of a zone's top relative to its bottom, over every interval that it touches. */
export function movementAcross(
  profile: Profile,
  zone: DepthRange,
  casing: Casing = {},
): { ok: true; displacement: Displacement } | NotComputed {
  if (!(lengthOf(zone) > DEPTH_TOLERANCE)) return refuse("A zone's top must be above its bottom.");
  const gap = profile.gaps.find((range) => overlaps(range, zone));
  if (gap) {
    return refuse(`The casing from ${describeRange(gap, casing)} was not read in both surveys.`);
  }
  const inside = profile.intervals.filter((interval) => overlaps(interval, zone));
  if (inside.length === 0 || !contains(spanOf(inside), zone)) {
    const surveyed = describeRange(spanOf(profile.intervals), casing);
    return refuse(`The zone reaches beyond the surveyed casing, which runs from ${surveyed}.`);
  }
  const total = sumOffsets(inside.map((interval) => interval.incremental));
  return { ok: true, displacement: toDisplacement(total, casing) };
}

/** Follows a zone through profiles that are in order of time, with no time repeated. */
export function zoneMovement(
  profiles: readonly Profile[],
  zone: DepthRange,
  casing: Casing,
): ZoneMovement {
  const measured = profiles.map((profile) => ({
    time: profile.time,
    ...movementAcross(profile, zone, casing),
  }));
  const accuracy = probeAccuracy(lengthOf(zone));
  const displacements = measured.flatMap((one) => (one.ok ? one.displacement : []));
  const direction = mainDirection(displacements, accuracy, casing);
  const points: ZonePoint[] = [];
  const unmeasured: SkippedSurvey[] = [];
  for (const one of measured) {
    const { time } = one;
    if (!one.ok) {
      unmeasured.push({ time, reason: one.reason });
    } else if (!canResolve(one.displacement, direction)) {
      unmeasured.push({ time, reason: "The zone moves along the B axis, which was not read." });
    } else {
      const { displacement } = one;
      points.push({ time, displacement, movement: componentAlong(displacement, direction) });
    }
  }
  return {
    zone,
    accuracy,
    points,
    unmeasured,
    rate: successiveRates(points, accuracy).at(-1) ?? null,
    trend: movementTrend(points, accuracy),
    forecast: inverseVelocity(points, accuracy),
  };
}

/** A lean is shared along the casing, so a missed reading within it takes little from its sum. */
export function leanMovement(
  profiles: readonly Profile[],
  lean: DepthRange,
  casing: Casing,
): ZoneMovement {
  return zoneMovement(
    profiles.map((profile) => ({ ...profile, gaps: [] })),
    lean,
    casing,
  );
}

/** Only both axes together show a direction; without them it is straight down or up the slope. */
function mainDirection(displacements: Displacement[], accuracy: number, casing: Casing): number {
  const largestFirst = displacements.toSorted(
    (first, second) => second.resultant - first.resultant,
  );
  const directed = largestFirst.find(
    ({ b, resultant }) => b !== null && resultant > CLEAR_OF_NOISE * accuracy,
  );
  if (directed) return directionOf(directed);
  const largest = largestFirst.at(0);
  const isUpslope = largest !== undefined && largest.downslope < -accuracy;
  return downslopeDirection(casing) + (isUpslope ? Math.PI : 0);
}
