/** What a slope indicator's surveys say. Lengths are in metres, and times in epoch milliseconds. */
import type { Actor } from "@/lib/accounts/actor";
import { db } from "@/lib/db/client";
import type { SlopeIndicator } from "@/lib/instruments/instrument";
import { type CasingHistory, casingHistory, type Survey } from "@/lib/instruments/survey";
import { openSite } from "@/lib/sites/open";
import { findCasing, type Site, type Stored } from "@/lib/sites/site";
import { surveyOf } from "./store";

export interface CasingSurvey extends Survey {
  depthUnit: string;
  excluded: boolean;
  /** Left out for the public. */
  remarks?: { enteredBy: string; note: string | null; exclusionReason: string | null };
}

export interface CasingRecord extends CasingHistory {
  /** All of them, oldest first, including those that are excluded or before the baseline. */
  surveys: CasingSurvey[];
}

export async function getCasing(actor: Actor, siteId: string, id: string): Promise<CasingRecord> {
  const site = await openSite(actor, siteId);
  const record = await casingRecord(site, findCasing(site, id));
  if (site.role) return record;
  return { ...record, surveys: record.surveys.map(({ remarks, ...survey }) => survey) };
}

export async function casingRecord(
  { units }: Site,
  casing: Stored<SlopeIndicator>,
): Promise<CasingRecord> {
  const rows = await db().survey.findMany({
    where: { instrumentId: casing.rowId },
    orderBy: { time: "asc" },
  });
  const surveys = rows.map((row) => ({
    ...surveyOf(row),
    depthUnit: row.depthUnit,
    excluded: row.exclusionReason !== null,
    remarks: { enteredBy: row.enteredBy, note: row.note, exclusionReason: row.exclusionReason },
  }));
  const start = casing.baseline ? Date.parse(casing.baseline) : -Infinity;
  const counted = surveys.filter(({ time, excluded }) => !excluded && time >= start);
  if (counted.length === 0) return { surveys, profiles: [], refused: [], zones: [] };
  const { azimuth, downslopeAzimuth, shearZones } = casing;
  const orientation = {
    azimuth,
    downslopeAzimuth,
    depthUnit: units === "si" ? "m" : "ft",
  } as const;
  const zones = shearZones?.length ? shearZones : undefined;
  return { surveys, ...casingHistory(counted[0], counted, orientation, zones) };
}

/** When the casing was read in a way that could be compared with its baseline, oldest first. */
export async function usableSurveyTimes(
  site: Site,
  casing: Stored<SlopeIndicator>,
): Promise<number[]> {
  const { surveys, refused } = await casingRecord(site, casing);
  return surveys
    .filter(({ time, excluded }) => !excluded && !refused.some((one) => one.time === time))
    .map(({ time }) => time);
}
