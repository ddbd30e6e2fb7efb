/** What the readings can support at one time: the heads to use, and how far to trust them. In SI. */
import { z } from "zod";
import { formatDuration } from "@/lib/common/format";
import { epochSchema } from "@/lib/common/schemas";
import { type Instrument, isPiezometer } from "@/lib/instruments/instrument";
import {
  type DerivedReading,
  FLAG_MEANINGS,
  type Flag,
  isSuspect,
} from "@/lib/instruments/reading";
import { inService, staleAfter } from "@/lib/instruments/service";
import { type Water, waterOf } from "@/lib/domain/model";
import { instrumentsOf, type Section, surfacesInUse } from "@/lib/domain/site/section";

export const QUALITIES = ["good", "degraded", "unknown"] as const;
export type Quality = (typeof QUALITIES)[number];

/** A reading behind an assessment. */
export const inputSchema = z.object({
  instrument: z.string(),
  time: epochSchema,
  level: z.number(),
  station: z.number().optional(),
});
export type Input = z.infer<typeof inputSchema>;

/** An instrument's record up to some time. */
export interface Latest {
  /** Its last reading with a level. */
  usable?: DerivedReading & { level: number };
  /** Its last reading of any kind, but for those that are excluded or were skipped. */
  attempt?: DerivedReading;
}

export interface Evidence {
  inputs: Input[];
  quality: Quality;
  remarks: string[];
}

interface Finding {
  quality: Quality;
  remark: string;
}

/** A river this many metres from the bank has the wrong unit or datum. */
const RIVER_MARGIN = 50;

export function advance(latest: Latest, reading: DerivedReading): Latest {
  const { level } = reading;
  return { attempt: reading, usable: level === null ? latest.usable : { ...reading, level } };
}

export function worstQuality(qualities: readonly Quality[]): Quality {
  return QUALITIES.findLast((quality) => qualities.includes(quality)) ?? "good";
}

export function weighEvidence(
  section: Section,
  instruments: ReadonlyMap<string, Instrument>,
  records: ReadonlyMap<string, Latest>,
  time: number,
): Evidence {
  const inputs: Input[] = [];
  const findings: Finding[] = [];
  for (const id of instrumentsOf(section)) {
    const instrument = instruments.get(id);
    const latest = records.get(id) ?? {};
    if (instrument && !inService(instrument, time)) {
      findings.push({ quality: "good", remark: `${id} is out of service, and is left out.` });
    } else if (instrument && latest.usable) {
      const { level, time: readAt } = latest.usable;
      const station = isPiezometer(instrument) && { station: instrument.station };
      inputs.push({ instrument: id, time: readAt, level, ...station });
      findings.push(...doubts(instrument, latest.usable, latest.attempt, time));
    } else {
      findings.push({ quality: "degraded", remark: `${id} has no usable reading yet.` });
    }
  }
  const water = waterOf(section, inputs);
  findings.unshift(
    ...gaps(section, water).map((remark): Finding => ({ quality: "unknown", remark })),
  );
  const quality = worstQuality(findings.map((finding) => finding.quality));
  return { inputs, quality, remarks: findings.map(({ remark }) => remark) };
}

export function supportsModel(section: Section, inputs: readonly Input[]): boolean {
  return gaps(section, waterOf(section, inputs)).length === 0;
}

/** A quiet or failed instrument keeps its last value: dropping it could raise the factor. */
function doubts(
  instrument: Instrument,
  usable: DerivedReading,
  attempt: DerivedReading | undefined,
  time: number,
): Finding[] {
  const { id } = instrument;
  const findings: Finding[] = [];
  const degrade = (remark: string): number => findings.push({ quality: "degraded", remark });
  const age = time - usable.time;
  if (age > staleAfter(instrument)) {
    degrade(`${id} has had no usable reading for ${formatDuration(age)}; its last value is used.`);
  }
  if (attempt && attempt.time > usable.time) {
    degrade(
      `${id}'s latest reading gave no value (${meanings(attempt.flags)}); an earlier one is used.`,
    );
  }
  if (!inService(instrument, usable.time)) {
    degrade(`${id} has not been read since it returned to service; its last value is used.`);
  }
  if (usable.flags.includes("no-barometer")) degrade(`${id} is not corrected by a barometer.`);
  const noted = usable.flags.filter((flag) => flag !== "no-barometer");
  if (noted.length > 0) {
    const subject = isSuspect(noted) ? `${id} is suspect, and still counts` : id;
    findings.push({ quality: "good", remark: `${subject}: ${meanings(noted)}.` });
  }
  return findings;
}

function meanings(flags: readonly Flag[]): string {
  return flags.map((flag) => FLAG_MEANINGS[flag]).join("; ");
}

/** Reasons why no model can be made. */
export function gaps(section: Section, { lines, riverLevel }: Water): string[] {
  const reasons = surfacesInUse(section)
    .filter(({ id }) => !Object.hasOwn(lines, id))
    .map(({ id }) => `The piezometric surface "${id}" has no head to go through.`);
  if (!section.riverGauge) return reasons;
  if (riverLevel === undefined) return ["The river's level is not known.", ...reasons];
  const elevations = section.ground.map(([, elevation]) => elevation);
  const isNearBank =
    riverLevel > Math.min(...elevations) - RIVER_MARGIN &&
    riverLevel < Math.max(...elevations) + RIVER_MARGIN;
  if (isNearBank) return reasons;
  return [`${section.riverGauge} puts the river far from the bank: check its unit and datum.`];
}
