/** What doubt in the evidence means for a section, and how to say it. */
import { formatFactor } from "@/lib/common/format";
import { instrumentsOf, type Section } from "@/lib/monitoring/site/section";
import type { Assessment } from "../evidence/assessment";
import { type BriefDoubt, type Doubt, nameOf } from "../evidence/standing";

/**
 * Where a section has piezometers and none has given a value within its rhythm, whether that was
 * to be expected of them all.
 */
export function silenceOf(section: Section, doubts: readonly BriefDoubt[]): Doubt["silent"] {
  if (doubts.length === 0) return undefined;
  const silences = instrumentsOf(section)
    .filter((id) => id !== section.riverGauge)
    .map((id) => doubts.find(({ instrument }) => instrument === id)?.silent);
  if (silences.length === 0 || silences.includes(undefined)) return undefined;
  return silences.includes("unexpected") ? "unexpected" : "expected";
}

/** A narrower range is not worth saying. */
const LEAST_RANGE = 0.005;

export function hasRange({
  factorOfSafety,
  lowestCredible,
}: Pick<Assessment, "factorOfSafety" | "lowestCredible">): boolean {
  return factorOfSafety !== null && factorOfSafety - (lowestCredible ?? -1) >= LEAST_RANGE;
}

/** "1.420, but could be 1.030: the river gauge has been silent for 9 days" */
export function describeRange(assessment: Assessment, doubt: Doubt | undefined): string {
  const { factorOfSafety, lowestCredible } = assessment;
  const best = formatFactor(factorOfSafety, 3);
  const low = lowestCredible === null ? "lower" : formatFactor(lowestCredible, 3);
  const range = hasRange(assessment) ? `${best}, but could be ${low}` : best;
  return doubt ? `${range}${hasRange(assessment) ? ":" : ", though"} ${doubt.text}` : range;
}

/** What would settle a doubt. */
export function remedyFor({ instrument, cause }: Doubt): string {
  const id = nameOf(instrument);
  const remedies: Partial<Record<Doubt["cause"], string>> = {
    jump: `Read ${id} again and check it, then accept or exclude its reading.`,
    flagged: `Check ${id}, then accept or exclude its reading.`,
    stuck: `Read ${id} another way. If the level really stands still, accept its reading.`,
    unreadable: `Read ${id} as soon as it can be read.`,
    "no-surface": `Add ${id} to a piezometric surface, or say why it is left out.`,
    "out-of-service": `Put ${id} back in service, or revise the section to do without it.`,
  };
  return remedies[cause] ?? `Read ${id}.`;
}
