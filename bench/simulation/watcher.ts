/** Slipwatch's checks of one simulated site, on the pure core and with nothing stored. */
import { type Assessment, groupedByTime } from "@/lib/monitoring/evidence/assessment";
import {
  type Input,
  presentEvidence,
  type SectionInputs,
  subjectOf,
} from "@/lib/monitoring/evidence/evidence";
import { type Moment, momentsOf } from "@/lib/monitoring/evidence/moments";
import { assessmentFrom, casesOf } from "@/lib/monitoring/evidence/outcomes";
import { noRecords, type Reading, type Records } from "@/lib/monitoring/evidence/record";
import { type SiteSurroundings, surroundingsOf } from "@/lib/monitoring/evidence/surroundings";
import { take } from "@/lib/monitoring/evidence/take";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import { severity } from "@/lib/monitoring/rules/decide";
import { NO_MEMORY, review } from "@/lib/monitoring/rules/review";
import { factorSamples } from "@/lib/monitoring/rules/samples";
import type { AlertLevel, Rule } from "@/lib/monitoring/site/rule";
import { type BuiltInState, unconfirmed } from "@/lib/monitoring/status/built-in";
import {
  assessmentStatus,
  DEFAULT_THRESHOLDS,
  isLiveAfter,
  type Status,
  worstStatus,
} from "@/lib/monitoring/status/status";
import { REVISION, SECTION } from "./bank";

export const RULE: Rule = {
  id: "safety",
  watch: { section: SECTION.id },
  below: DEFAULT_THRESHOLDS,
};

export interface Verdict {
  status: Status;
  assessment: Assessment;
  /** Of the rule on the factor of safety, before this check and after it. */
  was: AlertLevel | null;
  level: AlertLevel | null;
  /** People were sent a warning or worse, of the present or of the past. */
  paged: boolean;
  /** Such an alert is open. */
  isOpen: boolean;
}

export class Watcher {
  records = noRecords();
  private readonly all: SiteSurroundings;
  private readonly subject: SectionInputs;
  private memory = NO_MEMORY;
  private doubt: BuiltInState = { level: null };
  private isLive = false;
  private newest = -Infinity;
  /** The records as they last stood with no download to come, and the readings since. */
  private checkpoint = "{}";
  private since: Reading[] = [];

  constructor(
    gauges: readonly Gauge[],
    private readonly factorOf: (inputs: readonly Input[]) => number,
    private readonly hasDownloads = false,
  ) {
    const instruments = new Map(gauges.map((gauge) => [gauge.id, gauge]));
    this.all = surroundingsOf({
      instruments,
      sections: [{ id: SECTION.id, timeline: [REVISION] }],
    });
    this.subject = subjectOf(SECTION, this.all);
  }

  /** `arrived` are the readings since the last check, in order of time. */
  check(arrived: readonly Reading[], now: number): Verdict {
    const fresh = this.receive(arrived).map((moment) => this.assess(moment));
    const evidence = presentEvidence(this.subject, this.records, now);
    const assessments = [this.assess({ time: now, revision: REVISION, evidence })];
    this.isLive = isLiveAfter(this.isLive, assessments);
    const [was, wasInDoubt] = [this.memory.level, this.doubt.level];
    const [present] = factorSamples(RULE.watch, assessments);
    const reviewed = this.isLive
      ? review(RULE, this.memory, factorSamples(RULE.watch, fresh), present)
      : undefined;
    this.memory = reviewed?.memory ?? this.memory;
    const { level } = this.memory;
    const facts = { section: SECTION, rules: [RULE], assessments, isLive: this.isLive };
    if (wasInDoubt || assessments[0].quality !== "good") {
      this.doubt = unconfirmed(facts, level, () => this.doubt, now).state;
    }
    const isWarning = (one?: AlertLevel | null): boolean =>
      severity(one ?? null) >= severity("warning");
    const own =
      this.isLive && !this.doubt.level
        ? assessmentStatus(SECTION, [RULE], assessments[0])
        : "unknown";
    return {
      status: worstStatus([own, level ?? "normal"]),
      assessment: assessments[0],
      was,
      level,
      paged:
        (isWarning(level) && severity(level) > severity(was)) ||
        isWarning(reviewed?.missed?.worstLevel) ||
        (this.doubt.level !== null && !wasInDoubt),
      isOpen: isWarning(level) || this.doubt.level !== null,
    };
  }

  /** A download reaches back past what is known, so all since the last is taken again. */
  private receive(arrived: readonly Reading[]): Moment[] {
    const isLate = arrived.length > 0 && arrived[0].time < this.newest;
    this.newest = Math.max(this.newest, arrived.at(-1)?.time ?? -Infinity);
    if (this.hasDownloads) this.since.push(...arrived);
    if (!isLate || !this.hasDownloads) {
      for (const group of groupedByTime(arrived)) take(this.all, this.records, group);
      return [];
    }
    this.records = Object.assign(noRecords(), JSON.parse(this.checkpoint) as Records);
    const readings = this.since.sort((a, b) => a.time - b.time);
    const end = arrived.findLast(({ isImported }) => isImported)?.time ?? Infinity;
    const whole = readings.filter(({ time }) => time <= end);
    const { moments } = momentsOf([REVISION], this.all, this.records, whole, readings[0].time);
    this.checkpoint = JSON.stringify(this.records);
    this.since = readings.slice(whole.length);
    for (const group of groupedByTime(this.since)) take(this.all, this.records, group);
    return moments;
  }

  private assess(moment: Moment): Assessment {
    const outcomes = casesOf(moment.evidence).map((inputs) => ({
      factorOfSafety: this.factorOf(inputs),
      surface: null,
      doubts: [],
    }));
    return assessmentFrom(
      moment,
      { mechanism: SECTION.mechanisms[0].id, engineVersion: "" },
      outcomes,
    );
  }
}
