/** The round as this device knows it: what the server said, and what has been saved here since. */
import { type OutboxItem, timeOf } from "@/components/shared/device/outbox";
import { HOUR } from "@/lib/common/time";
import { METRES_IN } from "@/lib/common/units";
import {
  barometerOf,
  deriveLevel,
  type Gauge,
  isGauge,
} from "@/lib/monitoring/instruments/instrument";
import { airPressureAt } from "@/lib/monitoring/instruments/readings/air-pressure";
import type { Derived, RawReading } from "@/lib/monitoring/instruments/readings/reading";
import type { SurveyEntry } from "@/lib/monitoring/site/entries";
import type { LastSurvey, Round, Stop } from "@/lib/services/rounds/round";

export function isGaugeStop(stop: Stop): stop is Stop<Gauge> {
  return isGauge(stop.instrument);
}

export function findStop({ stops }: Round, id: string | undefined): Stop | undefined {
  return stops.find(({ instrument }) => instrument.id === id);
}

/** What a reading comes to. `air` is a barometer's level, if one is being typed as well. */
export function derive(round: Round, gauge: Gauge, reading: RawReading, air?: number): Derived {
  const lastAir = findStop(round, barometerOf(gauge))?.lastLevel;
  const airPressure = air ?? airPressureAt(lastAir ? [lastAir] : [], reading.time);
  return deriveLevel(gauge, reading, { waterUnitWeight: round.waterUnitWeight, airPressure });
}

export function surveyInMetres(entry: SurveyEntry): LastSurvey {
  const size = METRES_IN[entry.depthUnit];
  const rows = entry.rows.map((row) => ({ ...row, depth: row.depth * size }));
  return { ...entry, time: Date.parse(entry.time), interval: entry.interval * size, rows };
}

/** `items` are the site's, oldest first. */
export function withOutbox(round: Round, items: readonly OutboxItem[]): Round {
  // Of those sent before the page was made, the server knows better: it may have corrected them.
  const news = items.filter(({ refusal, sentAt = Infinity }) => !refusal && sentAt > round.now);
  const stops = round.stops.map((stop) =>
    news
      .filter(({ entry }) => entry.instrument === stop.instrument.id)
      .reduce((known, item) => withItem(round, known, item), stop),
  );
  return { ...round, stops };
}

function withItem(round: Round, stop: Stop, item: OutboxItem): Stop {
  const time = timeOf(item);
  if (time <= lastTime(stop)) return stop;
  if (item.kind === "surveys") return { ...stop, lastSurvey: surveyInMetres(item.entry) };
  if (!isGaugeStop(stop)) return stop;
  const lastReading = { ...item.entry, time };
  const { level } = derive(round, stop.instrument, lastReading);
  const lastLevel = level === null ? stop.lastLevel : { time, level };
  // What the server said of the reading before no longer holds.
  return { instrument: stop.instrument, lastReading, lastLevel };
}

/** Those whose last reading this device sent in the past hour, and the server has doubted. */
export function doubtedStops(round: Round, items: readonly OutboxItem[], now: number): Stop[] {
  // Until it is done, the doubt may be of the reading before.
  if (round.assessing) return [];
  const recent = items.filter(({ sentAt = -Infinity }) => now - sentAt < HOUR);
  const isOurs = (stop: Stop): boolean =>
    recent.some(
      (one) => one.entry.instrument === stop.instrument.id && timeOf(one) === lastTime(stop),
    );
  return round.stops.filter((stop) => stop.doubt && isOurs(stop));
}

export function lastTime({ lastReading, lastSurvey }: Stop): number {
  return (lastReading ?? lastSurvey)?.time ?? -Infinity;
}
