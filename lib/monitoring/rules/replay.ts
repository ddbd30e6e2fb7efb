import { type AlertLevel, type Rule, sideOf } from "@/lib/monitoring/site/rule";
import { decide, delayEndsAt, type RuleState, type Sample, severity } from "./decide";

export type KnownSample = Sample & { value: number };

/** An unbroken time in breach. */
export interface Episode {
  from: number;
  /** Null if it had not ended by the last sample. */
  to: number | null;
  worstLevel: AlertLevel;
  worst: KnownSample;
}

export function isKnown(sample: Sample): sample is KnownSample {
  return sample.value !== null;
}

/** A rule run over samples in order of time, which may be given a page at a time. */
export class Replay {
  readonly episodes: Episode[] = [];
  private last: Sample | undefined;

  /** An episode is a time at the level `least` or a worse one. */
  constructor(
    private readonly rule: Rule,
    public state: RuleState,
    private readonly least: AlertLevel = "advisory",
  ) {}

  run(samples: Iterable<Sample>): this {
    for (const sample of samples) {
      this.waitUntil(sample.time);
      this.step(sample);
    }
    return this;
  }

  /** A delay that ends between readings is decided on the one before, as it is in a live check. */
  waitUntil(time: number): this {
    while (this.last && isKnown(this.last)) {
      const due = delayEndsAt(this.rule, this.state);
      if (due >= time || due <= this.last.time) break;
      this.step({ readAt: this.last.time, ...this.last, time: due });
    }
    return this;
  }

  private step(sample: Sample): void {
    this.last = sample;
    this.state = decide(this.rule, this.state, sample);
    const level = severity(this.state.level) >= severity(this.least) ? this.state.level : null;
    const latest = this.episodes.at(-1);
    const open = latest?.to === null ? latest : undefined;
    if (open && !level) open.to = sample.time;
    if (!level || !isKnown(sample)) return;
    if (!open) {
      this.episodes.push({ from: sample.time, to: null, worstLevel: level, worst: sample });
      return;
    }
    const sign = sideOf(this.rule) === "above" ? 1 : -1;
    if (severity(level) > severity(open.worstLevel)) open.worstLevel = level;
    if (sign * (sample.value - open.worst.value) > 0) open.worst = sample;
  }
}
