/** How a section stands now, from its latest assessments. */
import { z } from "zod";
import { MINUTE } from "@/lib/common/time";
import { type Assessment, assessmentSchema, governing } from "../evidence/assessment";
import { type Rule, thresholdsOf, thresholdsSchema } from "@/lib/domain/site/rule";
import { intervalOf, type Section } from "@/lib/domain/site/section";
import { factorRules, factorStatus, STATUSES, worstStatus } from "./status";

/** How long after its turn a section may go unassessed before its figure stops counting. */
const GRACE = 10 * MINUTE;

const mechanismStandingSchema = assessmentSchema.extend({
  name: z.string(),
  status: z.enum(STATUSES),
  thresholds: thresholdsSchema,
});

export const sectionStandingSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(STATUSES),
  late: z
    .boolean()
    .describe(
      "The schedule has been missed, or keeps failing, so the figures say nothing about now.",
    ),
  lowest: mechanismStandingSchema
    .nullable()
    .describe("The mechanism that gives the section its figure; null until one has been assessed."),
  mechanisms: z.array(mechanismStandingSchema),
});
export type SectionStanding = z.infer<typeof sectionStandingSchema>;

export function sectionStanding(
  section: Section,
  rules: readonly Rule[],
  assessments: readonly Assessment[],
  now: number,
  isCheckFailing = false,
): SectionStanding {
  const late =
    isCheckFailing || assessments.some(({ time }) => now - time > intervalOf(section) + GRACE);
  const mechanisms = section.mechanisms.flatMap(({ id, name = id }) => {
    const assessment = assessments.find(({ mechanism }) => mechanism === id);
    if (!assessment) return [];
    const watching = factorRules(rules, section.id, id);
    const byFactor = factorStatus(watching, assessment.factorOfSafety);
    const status = late ? worstStatus([byFactor, "unknown"]) : byFactor;
    return { ...assessment, name, status, thresholds: thresholdsOf(watching[0]) };
  });
  const statuses = mechanisms.map(({ status }) => status);
  if (mechanisms.length < section.mechanisms.length) statuses.push("unknown");
  const { id, name = `Section ${id}` } = section;
  return {
    id,
    name,
    status: worstStatus(statuses),
    late,
    lowest: governing(mechanisms) ?? null,
    mechanisms,
  };
}

/** By status, and then by factor of safety. */
export function worstFirst<T extends SectionStanding>(sections: readonly T[]): T[] {
  const factor = ({ lowest }: T): number => lowest?.factorOfSafety ?? Number.MAX_VALUE;
  return sections.toSorted(
    (a, b) => STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status) || factor(a) - factor(b),
  );
}
