/** How a section stands now, from its latest assessments and its casings. */
import { greatest } from "d3-array";
import { z } from "zod";
import { REASONS } from "@/lib/analysis/stability/result/failure";
import { formatFactor, formatPlain } from "@/lib/common/format";
import { MINUTE } from "@/lib/common/time";
import {
  type AlertLevel,
  ALERT_LEVELS,
  type Rule,
  thresholdsOf,
  thresholdsSchema,
} from "@/lib/monitoring/site/rule";
import { intervalOf, type Section } from "@/lib/monitoring/site/section";
import { type Assessment, assessmentSchema, governing } from "../evidence/assessment";
import type { Movement } from "../evidence/movement";
import { type Doubt, doubtSchema } from "../evidence/standing";
import { describeRange, hasRange, remedyFor, silenceOf } from "./doubt";
import {
  assessmentStatus,
  factorRules,
  hasFailed,
  type Status,
  STATUSES,
  worstStatus,
} from "./status";

/** How long after its turn a section may go unassessed before its figure stops counting. */
const GRACE = 10 * MINUTE;

const mechanismStatusSchema = assessmentSchema.extend({
  name: z.string(),
  status: z.enum(STATUSES),
  thresholds: thresholdsSchema,
});
type MechanismStatus = z.infer<typeof mechanismStatusSchema>;

export const sectionStatusSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(STATUSES),
  reason: z.string().describe("The main reason for the status, in a sentence or two."),
  readFirst: doubtSchema
    .extend({ remedy: z.string() })
    .nullable()
    .describe("The doubt whose settling would narrow the range most."),
  inSetUp: z
    .boolean()
    .describe(
      "It has never had both a factor and a reading that is not overdue, and opens no alert.",
    ),
  unwatched: z.boolean().describe("A factor is at warning or worse, and no rule watches it."),
  late: z
    .boolean()
    .describe(
      "The schedule has been missed, or keeps failing, so the figures say nothing about now.",
    ),
  lowest: mechanismStatusSchema
    .nullable()
    .describe("The mechanism that gives the section its figure; null until one has been assessed."),
  mechanisms: z.array(mechanismStatusSchema),
});
export type SectionStatus = z.infer<typeof sectionStatusSchema>;

export interface SectionFacts {
  section: Section;
  rules: readonly Rule[];
  assessments: readonly Assessment[];
  /** Of the casings that stand on it. */
  movements: readonly Movement[];
  /** The level of the worst open alert on its factor. */
  held?: AlertLevel;
  isLive: boolean;
  isCheckFailing?: boolean;
}

export function sectionStatus(facts: SectionFacts, now: number): SectionStatus {
  const { section, rules, assessments, movements, held, isLive, isCheckFailing = false } = facts;
  const late =
    isCheckFailing || assessments.some(({ time }) => now - time > intervalOf(section) + GRACE);
  const mechanisms = section.mechanisms.flatMap(({ id, name = id }) => {
    const assessment = assessments.find(({ mechanism }) => mechanism === id);
    if (!assessment) return [];
    const own = assessmentStatus(section, rules, assessment);
    const status = !isLive ? "unknown" : late ? worstStatus([own, "unknown"]) : own;
    const thresholds = thresholdsOf(factorRules(rules, section.id, id)[0]);
    return { ...assessment, name, status, thresholds };
  });
  const statuses = mechanisms.map(({ status }) => status);
  if (mechanisms.length < section.mechanisms.length) statuses.push("unknown");
  const byFactors = worstStatus(statuses);
  const moving = greatest(movements, ({ level }) => rank(level ?? "normal"));
  const status = worstStatus([byFactors, held ?? "normal", moving?.level ?? "normal"]);

  const worst = worstOf(mechanisms);
  const doubt = worst && mainDoubt(section, worst);
  const reasons = [describeFactor(section, worst, doubt, { isLive, late })];
  if (held && rank(held) > rank(byFactors))
    reasons.push(`The ${held} stands until the factor is shown to be clear of it.`);
  const isUnwatched = mechanisms.some(
    (one) => isBreach(one.status) && factorRules(rules, section.id, one.mechanism)[0].id === "",
  );
  if (isUnwatched) reasons.push("No rule watches this factor, so nobody has been told.");
  if (moving?.level) reasons.splice(rank(moving.level) >= rank(byFactors) ? 0 : 1, 0, moving.text);
  const { id, name = `Section ${id}` } = section;
  return {
    ...{ id, name, status, late, mechanisms },
    reason: reasons.join(" "),
    readFirst: doubt ? { ...doubt, remedy: remedyFor(doubt) } : null,
    inSetUp: !isLive,
    unwatched: isUnwatched,
    lowest: governing(mechanisms) ?? null,
  };
}

function isBreach(status: Status): boolean {
  return status === "warning" || status === "alarm";
}

function rank(status: Status): number {
  return STATUSES.indexOf(status);
}

/** The mechanism that gives a section its status. */
function worstOf(mechanisms: readonly MechanismStatus[]): MechanismStatus | undefined {
  const credible = ({ lowestCredible }: MechanismStatus): number => lowestCredible ?? -1;
  return mechanisms
    .toSorted((a, b) => rank(b.status) - rank(a.status) || credible(a) - credible(b))
    .at(0);
}

/** The present's doubts are in order of their effect. With none, a silent piezometer comes first. */
export function mainDoubt(section: Section, assessment: Assessment): Doubt | undefined {
  const { doubts } = assessment;
  if (assessment.factorOfSafety === null || hasRange(assessment) || !silenceOf(section, doubts))
    return doubts.at(0);
  return doubts.find(({ instrument, silent }) => silent && instrument !== section.riverGauge);
}

function describeFactor(
  section: Section,
  worst: MechanismStatus | undefined,
  doubt: Doubt | undefined,
  { isLive, late }: { isLive: boolean; late: boolean },
): string {
  if (!worst) {
    return section.mechanisms.length > 0
      ? "It has not been assessed yet."
      : "It has no mechanism to assess.";
  }
  const { factorOfSafety, remarks, thresholds } = worst;
  if (late)
    return `The assessment is overdue. The last one gave ${formatFactor(factorOfSafety, 3)}.`;
  if (factorOfSafety === null) return `There is no factor of safety. ${remarks[0]}`;
  if (!isLive) {
    return `It is still being set up: the factor of safety of ${formatFactor(factorOfSafety, 3)} rests on no recent reading.`;
  }
  if (hasFailed(factorOfSafety)) return REASONS.noStrength;
  const level = ALERT_LEVELS.findLast((one) => factorOfSafety < (thresholds[one] ?? -Infinity));
  const threshold = level && `the ${level} threshold of ${formatPlain(thresholds[level] ?? NaN)}`;
  const isSilent = silenceOf(section, worst.doubts);
  if (!hasRange(worst) && !isSilent) {
    const where = threshold ? `below ${threshold}` : "clear of every threshold";
    return `The factor of safety is ${formatFactor(factorOfSafety, 3)}, ${where}.`;
  }
  return [
    `The factor of safety is ${describeRange(worst, doubt)}.`,
    threshold && `It is below ${threshold} either way.`,
    isSilent && "No piezometer has given a recent value.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** By status, and then by factor of safety. */
export function worstFirst<T extends SectionStatus>(sections: readonly T[]): T[] {
  const factor = ({ lowest }: T): number => lowest?.factorOfSafety ?? Number.MAX_VALUE;
  return sections.toSorted((a, b) => rank(b.status) - rank(a.status) || factor(a) - factor(b));
}
