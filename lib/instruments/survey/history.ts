import { sum } from "simple-statistics";
import { DEPTH_TOLERANCE, lengthOf, overlaps } from "./depths";
import { displacementProfile } from "./profile";
import { findShearZones } from "./shear-zones";
import { type Casing, type DepthRange, type Profile, refuse, type Survey } from "./types";
import { type SkippedSurvey, zoneMovement, type ZoneMovement } from "./zone-movement";

export interface CasingHistory {
  /** Oldest first, starting with the baseline's own profile of zeros. */
  profiles: Profile[];
  refused: SkippedSurvey[];
  /** The zones that were asked for, or else those found, the largest movement first. */
  zones: ZoneMovement[];
}

/**
 * Everything a casing's surveys say since its baseline. Surveys may come in any order; those no
 * later than the baseline are left out.
 */
export function casingHistory(
  baseline: Survey,
  surveys: readonly Survey[],
  casing: Casing = {},
  zones?: readonly DepthRange[],
): CasingHistory {
  const later = surveys
    .filter((survey) => survey.time > baseline.time || Number.isNaN(survey.time))
    .sort((first, second) => first.time - second.time);
  const profiles: Profile[] = [];
  const refused: SkippedSurvey[] = [];
  for (const survey of [baseline, ...later]) {
    const profile =
      survey.time === profiles.at(-1)?.time
        ? refuse("Another survey has the same time.")
        : displacementProfile(baseline, survey, casing);
    if (profile.ok) profiles.push(profile);
    else refused.push({ time: survey.time, reason: profile.reason });
  }
  return {
    profiles,
    refused,
    zones: (zones ?? currentZones(profiles)).map((zone) => zoneMovement(profiles, zone, casing)),
  };
}

/**
 * The zones of the latest survey that has no new gap, and any that have appeared since. A casing
 * that shears too far blocks the probe, and its zone must not vanish from view just then.
 */
function currentZones(profiles: Profile[]): DepthRange[] {
  const lastComplete = profiles.findLastIndex(
    (profile) => unreadLength(profile) <= unreadLength(profiles[0]) + DEPTH_TOLERANCE,
  );
  const zones: DepthRange[] = [];
  for (const zone of profiles.slice(lastComplete).flatMap(findShearZones)) {
    if (!zones.some((known) => overlaps(known, zone))) zones.push(zone);
  }
  return zones;
}

function unreadLength(profile: Profile): number {
  return sum(profile.gaps.map(lengthOf));
}
