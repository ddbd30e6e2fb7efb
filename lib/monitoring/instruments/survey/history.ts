import { sum } from "simple-statistics";
import { DEPTH_TOLERANCE, lengthOf, overlaps, reachesFoot, spanOf } from "./depths";
import { displacementProfile } from "./profile";
import { findLean, findShearZones } from "./shear-zones";
import { type Casing, type DepthRange, type Profile, refuse, type Survey } from "./types";
import { leanMovement, type SkippedSurvey, zoneMovement, type ZoneMovement } from "./zone-movement";

export interface CasingHistory {
  /** Oldest first, starting with the baseline's own profile of zeros. */
  profiles: Profile[];
  refused: SkippedSurvey[];
  /** Of the surveys that could be compared, reach the foot and skip no depth; oldest first. */
  readTimes: number[];
  /** The zones that were asked for, and then any others found, the largest movement first. */
  zones: ZoneMovement[];
  /** A lean down to the foot in the latest survey that reaches it, followed as a zone is. */
  lean: ZoneMovement | null;
}

/**
 * Everything a casing's surveys say since its baseline. Surveys may come in any order; those no
 * later than the baseline are left out.
 */
export function casingHistory(
  baseline: Survey | undefined,
  surveys: readonly Survey[],
  casing: Casing = {},
  named: readonly DepthRange[] = [],
): CasingHistory {
  if (!baseline) return { profiles: [], refused: [], readTimes: [], zones: [], lean: null };
  const later = surveys
    .filter((survey) => survey.time > baseline.time || Number.isNaN(survey.time))
    .sort((first, second) => first.time - second.time);
  const profiles: Profile[] = [];
  const refused: SkippedSurvey[] = [];
  const readTimes: number[] = [];
  let latest: Profile | undefined;
  for (const survey of [baseline, ...later]) {
    const profile =
      survey.time === profiles.at(-1)?.time
        ? refuse("Another survey has the same time.")
        : displacementProfile(baseline, survey, casing);
    if (profile.ok) profiles.push(profile);
    else refused.push({ time: survey.time, reason: profile.reason });
    if (!profile.ok || !reachesFoot(baseline, survey)) continue;
    latest = profile;
    if (!skippedIn(profile, profiles[0])) readTimes.push(survey.time);
  }
  const lean = latest && findLean(latest);
  return {
    profiles,
    refused,
    readTimes,
    zones: currentZones(profiles, named).map((zone) => zoneMovement(profiles, zone, casing)),
    lean: lean ? leanMovement(profiles, lean, casing) : null,
  };
}

/** A length within the casing that the baseline read and this survey did not. Shear may be just there. */
export function skippedIn({ gaps, intervals }: Profile, baseline: Profile): DepthRange | undefined {
  const read = spanOf(intervals);
  return gaps.find(
    (gap) => overlaps(gap, read) && baseline.intervals.some((one) => overlaps(one, gap)),
  );
}

/** Every length of casing whose movement is followed: the zones, and a lean that is none of them. */
export function movingParts({ zones, lean }: CasingHistory): ZoneMovement[] {
  const isZone = zones.some(
    ({ zone }) => zone.top === lean?.zone.top && zone.bottom === lean.zone.bottom,
  );
  return lean && !isZone ? [...zones, lean] : zones;
}

/**
 * The zones of the latest survey that has no new gap, and any that have appeared since. A casing
 * that shears too far blocks the probe, and its zone must not vanish from view just then.
 */
function currentZones(profiles: Profile[], named: readonly DepthRange[]): DepthRange[] {
  const lastComplete = profiles.findLastIndex(
    (profile) => unreadLength(profile) <= unreadLength(profiles[0]) + DEPTH_TOLERANCE,
  );
  const zones = [...named];
  for (const found of profiles.slice(lastComplete).map(findShearZones)) {
    zones.push(...found.filter((zone) => !zones.some((known) => standsFor(known, zone))));
  }
  return zones;
}

/** A thin zone does not stand for shear that has spread far beyond it. */
function standsFor(known: DepthRange, zone: DepthRange): boolean {
  return overlaps(known, zone) && lengthOf(zone) <= 3 * lengthOf(known) + DEPTH_TOLERANCE;
}

function unreadLength(profile: Profile): number {
  return sum(profile.gaps.map(lengthOf));
}
