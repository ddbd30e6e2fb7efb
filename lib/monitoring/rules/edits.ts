/** An edit is not a recovery, so an alert that one ends must say who changed what. */
import type { Rule } from "@/lib/monitoring/site/rule";
import { builtInOf } from "@/lib/monitoring/site/rules-off";

/** It bears on the one part that it names, or without any, on the whole site. */
export interface Edit {
  by: string;
  /** As it follows a name: "changed the rule". */
  what: string;
  reason?: string;
  time: number;
  /** It changes readings that are yet to come, as a new calibration does. */
  isLasting?: boolean;
  rule?: string;
  /** `rule` is then a kind of built-in rule, and not an id. */
  isBuiltIn?: boolean;
  section?: string;
  instrument?: string;
}

const MOST_REMEMBERED = 10;

/** `gauges` are those that the rule reads, or that they are judged against. */
export function bearsOn(edit: Edit, { id, watch }: Rule, gauges: readonly string[]): boolean {
  const { rule, section, instrument } = edit;
  if (rule) return rule === (edit.isBuiltIn ? builtInOf(id) : id);
  if (section) return section === watch.section;
  return !instrument || gauges.includes(instrument);
}

export function withEdits(before: readonly Edit[] | undefined, made: readonly Edit[]): Edit[] {
  return [...(before ?? []), ...made].slice(-MOST_REMEMBERED);
}

/**
 * How a level ended. `causes` are the edits that brought the value back. `earlier` ones were made
 * while the alert was open, and are told without names, since the public may read them.
 */
export function describeEnding(
  recovery: string,
  causes: readonly Edit[],
  earlier: readonly Edit[],
): { text: string; by?: string } {
  const told = (edits: readonly Edit[], who?: string): string =>
    [...new Set(edits.map(({ by, what }) => `${who ?? by} ${what}`))].join("; ");
  if (causes.length > 0) {
    const by = [...new Set(causes.map((edit) => edit.by))].join(", ");
    const reasons = causes.flatMap(({ reason }) =>
      reason ? ` The reason given: "${reason}"` : [],
    );
    return {
      text: `This follows an edit, so it may be no recovery: ${told(causes)}. ${recovery}${reasons.join("")}`,
      by,
    };
  }
  if (earlier.length === 0) return { text: recovery };
  return { text: `${recovery} While the alert was open, ${told(earlier, "somebody")}.` };
}
