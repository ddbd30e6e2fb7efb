/** Gathers the values that each of a site's rules watches, for one check. */
import type { Present } from "@/lib/assessments/present";
import { ALL_TIME, HOUR } from "@/lib/common/time";
import { db } from "@/lib/db/client";
import type { Sample } from "@/lib/monitoring/rules/decide";
import { movementSamples } from "@/lib/monitoring/rules/movement-samples";
import { isKnown } from "@/lib/monitoring/rules/replay";
import { factorSamples, levelSamples, windowOf } from "@/lib/monitoring/rules/samples";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { type Watch, watchedBy } from "@/lib/domain/site/rule";
import type { Gauge, Instrument } from "@/lib/instruments/instrument";
import { inService, staleAfter } from "@/lib/instruments/service";
import { levelsBefore, levelsDuring } from "@/lib/readings/levels";
import type { Site, Stored } from "@/lib/sites/site";
import { casingRecord, usableSurveyTimes } from "@/lib/surveys/casing";

export interface Observation {
  /** The values that arrived since the last check, in order. */
  fresh: Sample[];
  present: Sample;
}

export interface Check {
  site: Site;
  now: number;
  /** The earliest of the fresh readings, if any arrived. */
  freshFrom: number | undefined;
  /** By section: its present, and its assessments since `freshFrom`. */
  sections: Map<string, Present & { fresh: Assessment[] }>;
}

export async function observe(check: Check, watch: Watch): Promise<Observation> {
  const instrument = check.site.instruments.get(watch.instrument ?? "");
  const { fresh, latest } = instrument
    ? await atInstrument(check, watch, instrument)
    : atSection(check, watch);
  // A logger's clock may run a little fast, and time must not go backwards.
  const time = Math.max(check.now, fresh.at(-1)?.time ?? check.now);
  return { fresh, present: { value: null, ...latest, time } };
}

interface Seen {
  fresh: Sample[];
  latest: Omit<Sample, "time"> | undefined;
}

function atSection({ sections, now }: Check, watch: Watch): Seen {
  const section = sections.get(watch.section ?? "");
  if (!section) return { fresh: [], latest: undefined };
  const latest = factorSamples(watch, section.assessments).at(0);
  if (watchedBy(watch) === "factor-of-safety") {
    const times = section.assessments.flatMap(({ inputs }) => inputs.map(({ time }) => time));
    const readAt = times.length > 0 ? Math.max(...times) : undefined;
    return { fresh: factorSamples(watch, section.fresh), latest: latest && { ...latest, readAt } };
  }
  const unknown = [...section.unknownSince].filter(
    ([id]) => !watch.mechanism || id === watch.mechanism,
  );
  // Never quite zero while unknown, so that a threshold of zero is crossed at once.
  const hours = unknown.map(([, since]) => Math.max(now - since, 1) / HOUR);
  return { fresh: [], latest: { value: Math.max(0, ...hours), remarks: latest?.remarks } };
}

async function atInstrument(
  check: Check,
  watch: Watch,
  instrument: Stored<Instrument>,
): Promise<Seen> {
  const { site, now } = check;
  const isInService = inService(instrument, now);
  if (watchedBy(watch) === "quiet") {
    const last = await lastReadAt(site, instrument);
    const hours = last === undefined ? null : Math.max(now - last, 1) / HOUR;
    return { fresh: [], latest: { value: isInService ? hours : 0 } };
  }
  if (!isInService) return { fresh: [], latest: undefined };
  if (instrument.kind !== "slope-indicator") return atGauge(check, watch, instrument);
  return {
    fresh: [],
    latest: lastOf(movementSamples(watch, await casingRecord(site, instrument))),
  };
}

/** A later entry with no value, such as a survey of a blocked casing, must not hide a breach. */
function lastOf(samples: readonly Sample[]): Seen["latest"] {
  const last = samples.findLast(isKnown);
  return last && { ...last, readAt: last.time, partial: last.partial || last !== samples.at(-1) };
}

async function atGauge(
  { site, now, freshFrom = Infinity }: Check,
  watch: Watch,
  gauge: Stored<Gauge>,
): Promise<Seen> {
  const lastTime = await lastReadAt(site, gauge);
  if (lastTime === undefined) return { fresh: [], latest: undefined };
  const samples = await gaugeSamples(site, watch, gauge, Math.min(freshFrom, lastTime));
  // An old level is still the best guess at the present one. An old rate of change is not.
  const isOutdated = windowOf(watch) > 0 && now - lastTime > staleAfter(gauge);
  return {
    fresh: samples.filter(({ time }) => time >= freshFrom),
    latest: isOutdated ? undefined : lastOf(samples),
  };
}

/** A watch's value at each of a gauge's readings from a time on. */
async function gaugeSamples(
  site: Site,
  watch: Watch,
  gauge: Stored<Gauge>,
  from: number,
): Promise<Sample[]> {
  const start = from - windowOf(watch);
  const readings = [
    ...(await levelsBefore(db(), gauge, start, 1)),
    ...(await levelsDuring(db(), gauge, { from: start, to: ALL_TIME.to })),
  ];
  return levelSamples(watch, gauge, site.waterUnitWeight, readings).filter(
    ({ time }) => time >= from,
  );
}

async function lastReadAt(site: Site, instrument: Stored<Instrument>): Promise<number | undefined> {
  if (instrument.kind === "slope-indicator")
    return (await usableSurveyTimes(site, instrument)).at(-1);
  return (await levelsBefore(db(), instrument, ALL_TIME.to, 1)).at(0)?.time;
}
