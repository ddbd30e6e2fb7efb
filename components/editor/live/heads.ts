/** The water that the live factor of safety rests on: the latest readings, or trial values. */
import { toSi } from "@/lib/common/units";
import { convertInputs } from "@/lib/monitoring/evidence/assessment";
import { gapsIn } from "@/lib/monitoring/evidence/evidence";
import type { Head } from "@/lib/domain/water";
import { convertSection } from "@/lib/domain/site/convert";
import type { SiteDocument } from "@/lib/domain/site/document";
import { instrumentsOf, type Section } from "@/lib/domain/site/section";
import { isPiezometer } from "@/lib/instruments/instrument";
import type { InstrumentStatus } from "@/lib/sites/status";
import { isSound } from "../drawing/sketch";

/** By instrument. One that is not a number has been typed but cannot be read. */
export type Trials = ReadonlyMap<string, number>;

export interface LiveHead {
  instrument: string;
  /** A piezometer's. */
  tip?: { station: number; elevation: number };
  source: "trial" | "reading" | "overdue" | "none" | "out-of-service";
  /** Undefined where the instrument is left out. */
  level?: number;
  reading?: { time: number; level: number };
}

export function liveHeads(
  site: SiteDocument,
  section: Section,
  statuses: readonly InstrumentStatus[],
  trials: Trials,
): LiveHead[] {
  return instrumentsOf(section).map((id): LiveHead => {
    const instrument = site.instruments.find((one) => one.id === id);
    const { last, inService = true, overdue } = statuses.find((one) => one.id === id) ?? {};
    const tip =
      instrument && isPiezometer(instrument)
        ? { station: instrument.station, elevation: instrument.tipElevation }
        : undefined;
    const reading =
      inService && last?.level != null ? { time: last.time, level: last.level } : undefined;
    const known = { instrument: id, tip, reading };
    if (trials.has(id)) return { ...known, source: "trial", level: trials.get(id) };
    if (!reading) return { ...known, source: inService ? "none" : "out-of-service" };
    return { ...known, source: overdue ? "overdue" : "reading", level: reading.level };
  });
}

export function usableHeads(heads: readonly LiveHead[]): Head[] {
  return heads.flatMap(({ instrument, level, tip }) =>
    level !== undefined && isSound([level]) ? { instrument, level, station: tip?.station } : [],
  );
}

/** Why the water gives no model, by the same tests as a stored assessment. The section must be valid. */
export function waterGaps(
  { units }: SiteDocument,
  section: Section,
  heads: readonly LiveHead[],
): string[] {
  const unreadable = heads.filter(({ level }) => level !== undefined && !isSound([level]));
  if (unreadable.length > 0)
    return unreadable.map(({ instrument }) => `The trial value for ${instrument} is not a level.`);
  const inSi = convertSection(section, toSi(units));
  const inputs = convertInputs(
    usableHeads(heads).map((head) => ({ ...head, time: 0 })),
    toSi(units),
  );
  return gapsIn(inSi, inputs);
}
