/** A long run of samples, kept small enough to chart. */
import type { Span } from "@/lib/common/time";
import type { Sample } from "./decide";
import { isKnown, type KnownSample } from "./replay";

type Point = Pick<Sample, "time" | "value">;

interface Bucket {
  low?: KnownSample;
  high?: KnownSample;
  /** When it first had no value. */
  unknownAt?: number;
}

/** Keeps the lowest and the highest sample in each of so many equal parts of a span. */
export class BucketExtremes {
  private readonly buckets = new Map<number, Bucket>();

  constructor(
    readonly span: Span,
    private readonly parts: number,
  ) {}

  add(samples: Iterable<Sample>): void {
    const width = Math.max(1, (this.span.to - this.span.from) / this.parts);
    for (const sample of samples) {
      const index = Math.floor((sample.time - this.span.from) / width);
      const bucket = this.buckets.get(index) ?? {};
      this.buckets.set(index, bucket);
      if (!isKnown(sample)) {
        bucket.unknownAt ??= sample.time;
        continue;
      }
      if (sample.value < (bucket.low?.value ?? Infinity)) bucket.low = sample;
      if (sample.value > (bucket.high?.value ?? -Infinity)) bucket.high = sample;
    }
  }

  points(): Point[] {
    return [...this.buckets.values()].flatMap(({ low, high, unknownAt }) => {
      const kept: Point[] = [...new Set([low, high])].flatMap((one) =>
        one ? { time: one.time, value: one.value } : [],
      );
      if (unknownAt !== undefined) kept.push({ time: unknownAt, value: null });
      return kept.sort((a, b) => a.time - b.time);
    });
  }
}
