/** The water that the live factor of safety rests on: the latest readings, or trial values. */
import { unusedPiezometers } from "@/components/screens/setup/form/piezometers";
import { toSi } from "@/lib/common/units";
import { convertInputs } from "@/lib/monitoring/evidence/assessment";
import { gapsIn, type Input } from "@/lib/monitoring/evidence/evidence";
import { isPiezometer } from "@/lib/monitoring/instruments/instrument";
import { inService } from "@/lib/monitoring/instruments/service";
import { convertSection } from "@/lib/monitoring/site/convert";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { instrumentsOf, type Section } from "@/lib/monitoring/site/section";
import type { Head } from "@/lib/monitoring/site/water";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { isSound } from "../draft/sketch";

/** By instrument. One that is not a number has been typed but cannot be read. */
export type Trials = ReadonlyMap<string, number>;

/** How the instruments stand, and the inputs of the site's present assessments. */
export interface Present {
  statuses: readonly InstrumentStatus[];
  inputs: readonly Input[];
}

type Reading = Pick<Input, "time" | "level" | "dry">;

export interface LiveHead {
  instrument: string;
  /** A piezometer's. */
  tip?: { station: number; elevation: number };
  source: "trial" | "reading" | "none";
  /** Undefined where the instrument is left out. */
  level?: number;
  reading?: Reading;
  /** Why the reading in use is not current, as a clause. */
  doubt?: string;
}

/** Of a missing gauge, the assessment knows which value was last trusted. */
function readingOf(
  { id, standing, last }: InstrumentStatus,
  inputs: readonly Input[],
): Reading | undefined {
  const kept = standing === "missing" && inputs.find(({ instrument }) => instrument === id);
  if (kept) return kept;
  if (last?.level == null) return undefined;
  return { time: last.time, level: last.level, dry: last.flags.includes("dry") };
}

function doubtOf({
  id,
  standing,
  doubt,
  inService,
  overdue,
}: InstrumentStatus): string | undefined {
  // The draft uses it, whatever the saved section does.
  if (doubt && standing !== "unused") return doubt.text;
  if (!inService) return `${id} is out of service`;
  return overdue ? `${id} is overdue` : undefined;
}

export function liveHeads(
  site: SiteDocument,
  section: Section,
  { statuses, inputs }: Present,
  trials: Trials,
): LiveHead[] {
  return instrumentsOf(section).map((id): LiveHead => {
    const instrument = site.instruments.find((one) => one.id === id);
    const status = statuses.find((one) => one.id === id);
    const tip =
      instrument && isPiezometer(instrument)
        ? { station: instrument.station, elevation: instrument.tipElevation }
        : undefined;
    const reading = status && readingOf(status, inputs);
    const known = { instrument: id, tip, reading };
    if (trials.has(id)) return { ...known, source: "trial", level: trials.get(id) };
    if (!reading) return { ...known, source: "none" };
    return { ...known, source: "reading", level: reading.level, doubt: doubtOf(status) };
  });
}

export function usableHeads(heads: readonly LiveHead[]): Head[] {
  return heads.flatMap(({ instrument, level, tip, source, reading }) => {
    if (level === undefined || !isSound([level])) return [];
    return { instrument, level, station: tip?.station, dry: source === "reading" && reading?.dry };
  });
}

/** Why the figure is no more than a best estimate, in sentences. */
export function waterDoubts(
  site: SiteDocument,
  section: Section,
  heads: readonly LiveHead[],
  now: number,
): string[] {
  const unused = unusedPiezometers(site, section).filter((one) => inService(one, now));
  return [
    ...heads.flatMap(({ instrument, source, doubt }) =>
      source === "none" ? `${instrument} has no reading` : (doubt ?? []),
    ),
    ...unused.map(({ id }) => `${id} is in no surface in use`),
  ].map((clause) => `${clause}.`);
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
