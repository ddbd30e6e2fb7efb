/** What the readings can support at one time: the heads to use, and how far to trust them. In SI. */
import { z } from "zod";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { epochSchema } from "@/lib/common/schemas";
import { type Gauge, isPiezometer } from "@/lib/monitoring/instruments/instrument";
import { inService } from "@/lib/monitoring/instruments/service";
import { instrumentsOf, type Section, surfacesInUse } from "@/lib/monitoring/site/section";
import { headBound, riverBounds, type Antecedent, antecedentOf } from "./bounds";
import type { GaugeRecord, Records } from "./record";
import { type Doubt, doubtOf } from "./standing";
import { FAR_FROM_BANK, type SiteSurroundings, unusedOn } from "./surroundings";

export const QUALITIES = ["good", "degraded", "unknown"] as const;
export type Quality = (typeof QUALITIES)[number];

/** A reading behind an assessment. */
export const inputSchema = z.object({
  instrument: z.string(),
  time: epochSchema,
  level: z.number(),
  station: z.number().optional(),
  dry: z.boolean().optional().describe("The head is no higher than the level, which is the tip."),
  unused: z.boolean().optional().describe("It is in no surface, and can only raise the water."),
});
export type Input = z.infer<typeof inputSchema>;

export interface Evidence {
  /** For the best estimate. */
  inputs: Input[];
  doubts: Doubt[];
  /** The inputs at their adverse bounds. Either bound of a river may be the worse. */
  adverse: Input[][];
  /** Why no model can be made, if none can. */
  gaps: string[];
}

export function worstQuality(qualities: readonly Quality[]): Quality {
  return QUALITIES.findLast((quality) => qualities.includes(quality)) ?? "good";
}

/** A section, with the gauges that its evidence reads. */
export interface SectionInputs {
  section: Section;
  used: string[];
  unused: string[];
  all: SiteSurroundings;
}

export function subjectOf(section: Section, all: SiteSurroundings): SectionInputs {
  return { section, used: instrumentsOf(section), unused: unusedOn(section, all), all };
}

export function weighEvidence(subject: SectionInputs, records: Records, time: number): Evidence {
  const inputs: Input[] = [];
  const doubts: Doubt[] = [];
  for (const id of subject.used) {
    const around = subject.all.get(id);
    if (!around) continue;
    const doubt = doubtOf(around, records, time);
    const input = inputOf(around.gauge, records[id], doubt);
    if (input) inputs.push(input);
    if (doubt) doubts.push(doubt);
  }
  const unused = unusedInputs(subject, records, time);
  for (const { instrument } of unused) {
    const around = subject.all.get(instrument);
    doubts.push(unusedDoubt(instrument, around && doubtOf(around, records, time)?.silent));
  }
  const gaps = gapsIn(subject.section, inputs);
  const isExact = doubts.length === 0 || gaps.length > 0;
  const adverse = isExact ? [] : adverseInputs(subject, records, time, inputs, doubts, unused);
  return { inputs, doubts, adverse, gaps };
}

/** The present also names a tip that is in no surface and has not been read, as history cannot. */
export function presentEvidence(subject: SectionInputs, records: Records, now: number): Evidence {
  const evidence = weighEvidence(subject, records, now);
  for (const id of subject.unused) {
    const gauge = subject.all.get(id)?.gauge;
    if (gauge && inService(gauge, now) && !records[id]?.last) {
      evidence.doubts.push(unusedDoubt(id, "expected"));
    }
  }
  return evidence;
}

function unusedDoubt(instrument: string, silent: Doubt["silent"]): Doubt {
  const text = `${instrument} is on the section, but its head reaches no soil`;
  return { instrument, standing: "unused", cause: "no-surface", text, ...(silent && { silent }) };
}

/** A gauge that has gone missing keeps its last trusted value, or a worse one that came after. */
function inputOf(gauge: Gauge, record?: GaugeRecord, doubt?: Doubt): Input | undefined {
  if (!record?.last) return undefined;
  const { last, trusted, anomaly, failed, range } = record;
  const isSetAside = doubt?.standing === "missing" && anomaly?.kind === "better";
  const { time, level } = (isSetAside && trusted) || last;
  if (!isPiezometer(gauge)) {
    const highest = failed?.flag === "dry" && range ? range.low : level;
    return { instrument: gauge.id, time, level: Math.min(level, highest) };
  }
  const input = { instrument: gauge.id, time, level, station: gauge.station };
  return (isSetAside ? trusted?.dry : last.flags.includes("dry")) ? { ...input, dry: true } : input;
}

function unusedInputs({ unused, all }: SectionInputs, records: Records, time: number): Input[] {
  return unused.flatMap((id) => {
    const [gauge, record] = [all.get(id)?.gauge, records[id]];
    const input = gauge && inService(gauge, time) && inputOf(gauge, record);
    if (!input) return [];
    const trusted = record?.anomaly?.kind === "better" ? record.trusted : undefined;
    return { ...input, ...(trusted && { level: trusted.level, dry: trusted.dry }), unused: true };
  });
}

function adverseInputs(
  { section }: SectionInputs,
  records: Records,
  time: number,
  inputs: Input[],
  doubts: Doubt[],
  unused: Input[],
): Input[][] {
  const isInDoubt = (id?: string): boolean => doubts.some(({ instrument }) => instrument === id);
  const river = records[section.riverGauge ?? ""];
  const withRiver = (level: number | undefined, antecedent: Antecedent | undefined): Input[] => [
    ...inputs.map((input) => {
      if (input.instrument === section.riverGauge) return { ...input, level: level ?? input.level };
      return isInDoubt(input.instrument)
        ? raised(input, records[input.instrument], antecedent)
        : input;
    }),
    ...unused.filter(({ dry }) => !dry),
  ];
  const now = inputs.find(({ instrument }) => instrument === section.riverGauge)?.level;
  const cases: Input[][] = [];
  if (river && now !== undefined && isInDoubt(section.riverGauge)) {
    const [low, high] = riverBounds(river, toeLevel(section), time);
    cases.push(withRiver(Math.min(low, now), antecedentOf(river, time)));
    const highest = Math.max(high, now);
    if (highest > low) cases.push(withRiver(highest, antecedentOf(river, time, highest)));
  } else {
    cases.push(withRiver(now, antecedentOf(river, time)));
  }
  return cases.filter((one) => one.some(({ level }, i) => level !== inputs[i]?.level));
}

function raised(
  input: Input,
  record: GaugeRecord | undefined,
  antecedent: Antecedent | undefined,
): Input {
  const bound = record ? headBound(record, antecedent) : -Infinity;
  const { dry, ...wet } = input;
  return bound > input.level ? { ...wet, level: bound } : input;
}

function toeLevel({ ground, toe }: Section): number {
  if (toe !== undefined) return elevationAt(ground, toe);
  return Math.min(...ground.map(([, elevation]) => elevation));
}

/** Reasons why no model can be made of a section with these inputs. */
export function gapsIn(section: Section, inputs: readonly Input[]): string[] {
  const isRead = (id: string): boolean => inputs.some(({ instrument }) => instrument === id);
  const reasons = surfacesInUse(section)
    .filter(({ piezometers, assumed }) => !assumed?.length && !piezometers.some(isRead))
    .map(({ id }) => `The piezometric surface "${id}" has no head to go through.`);
  if (!section.riverGauge) return reasons;
  const level = inputs.find(({ instrument }) => instrument === section.riverGauge)?.level;
  if (level === undefined) return ["The river's level is not known.", ...reasons];
  const isNearBank =
    section.ground.some(([, elevation]) => level > elevation - FAR_FROM_BANK) &&
    section.ground.some(([, elevation]) => level < elevation + FAR_FROM_BANK);
  if (isNearBank) return reasons;
  return [`${section.riverGauge} puts the river far from the bank: check its unit and datum.`];
}
