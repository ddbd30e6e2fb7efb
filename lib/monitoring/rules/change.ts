/** What a review means for a rule's alert, in words. */
import { formatDateTime } from "@/lib/common/format";
import { MINUTE } from "@/lib/common/time";
import type { UnitSystem } from "@/lib/common/units";
import type { AlertLevel, Rule } from "@/lib/monitoring/site/rule";
import { type Sample, severity } from "./decide";
import { describeEnding, type Edit } from "./edits";
import type { RuleMemory, Review } from "./review";
import { describeBreach, describePresent, describeRecovery } from "./wording";

interface Site {
  units: UnitSystem;
  timeZone: string;
}

/** Where a rule stands after a check. */
export interface LevelChange {
  level: AlertLevel | null;
  time: number;
  /** What its active alert says, on banners. */
  summary: string;
  /** What people are told, if the level is another or has deepened. */
  text: string;
  /** Who made the edit that ended or eased it. */
  by?: string;
  deepened?: boolean;
}

/** An event has the time of the check, so a reading from well before it must give its own. */
export function withRemarks(text: string, sample: Sample, { timeZone }: Site): string {
  const { time, readAt = time, remarks = [] } = sample;
  const age = `The latest reading was at ${formatDateTime(readAt, timeZone)}.`;
  return [text, ...(time - readAt > 5 * MINUTE ? [age] : []), ...remarks].join(" ");
}

/** A check follows an edit within this time. */
const EDIT_TO_CHECK = MINUTE;

/** `edits` are those made while the alert has been open, and `made` those since the last check. */
export function changeOf(
  site: Site,
  rule: Rule,
  {
    before,
    present,
    edits,
    made,
  }: { before: RuleMemory; present: Sample; edits: Edit[]; made: Edit[] },
  { memory: { level }, shownBy, deepened }: Review,
): LevelChange {
  const { units } = site;
  const standing = level ? describePresent(rule, level, present, units) : "";
  if (!shownBy || (level === before.level && !deepened)) {
    return { level, time: present.time, summary: standing, text: standing };
  }
  const { time, value } = shownBy;
  if (!level || severity(level) < severity(before.level)) {
    const recovery = withRemarks(describeRecovery(rule, level, value, units), shownBy, site);
    // An edit may have begun a delay that has only now run out.
    const since = Math.min(...Object.values(before.crossedAt)) - EDIT_TO_CHECK;
    const causes = edits.filter(
      (edit) => made.includes(edit) || edit.isLasting || edit.time >= since,
    );
    return { level, time, summary: standing, ...describeEnding(recovery, causes, edits) };
  }
  const summary = describeBreach(rule, level, value, units);
  if (time < present.time && value !== present.value) {
    const text = `${summary} That was at ${formatDateTime(time, site.timeZone)}. ${standing}`;
    return { level, time, summary: standing, text: withRemarks(text, present, site) };
  }
  const text = withRemarks(
    deepened ? `The alarm has deepened. ${summary}` : summary,
    shownBy,
    site,
  );
  return { level, time, summary, text, deepened };
}
