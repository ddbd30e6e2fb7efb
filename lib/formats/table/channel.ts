import type { Heading } from "../cells/heading";
import { isPossibleCode } from "../cells/missing";
import type { RepeatedTime } from "../cells/zone";
import { quoted } from "../errors";
import type { ProblemList } from "../problems";
import type { ReadingState, Series } from "../types";

/** A code is taken for a reading if the reading next to it is within this fraction of it. */
const NEIGHBOURLY = 0.1;

/**
 * The entries of one series in row order. Rows without a number stay, as NaN, until the end: they
 * show which pass through a repeated hour their neighbours belong to.
 */
export class Channel {
  private readonly times: number[] = [];
  private readonly values: number[] = [];
  private readonly lines: number[] = [];
  private readonly states = new Map<number, ReadingState>();
  private readonly repeats: (RepeatedTime & { index: number })[] = [];

  constructor(
    private readonly heading: Heading,
    private readonly problems: ProblemList,
  ) {}

  add(line: number, time: number | RepeatedTime, entry: number | ReadingState): void {
    const index = this.times.length;
    if (typeof time !== "number") this.repeats.push({ ...time, index });
    if (typeof entry !== "number") this.states.set(index, entry);
    this.times.push(typeof time === "number" ? time : time.earlier);
    this.values.push(typeof entry === "number" ? entry : NaN);
    this.lines.push(line);
  }

  toSeries(): Series {
    this.resolveRepeatedHours();
    this.dropCodes();
    const { times, values, states } = this;
    const order = Uint32Array.from(times.keys()).filter(
      (index) => this.entryAt(index) !== undefined,
    );
    if (order.some((index, at) => at > 0 && times[index] < times[order[at - 1]])) {
      order.sort((a, b) => times[a] - times[b] || a - b);
    }
    const { distinct, conflicts } = this.withoutExactRepeats(order);
    const numbers = distinct.filter((index) => !states.has(index));
    return {
      ...this.heading,
      times: new Float64Array(numbers).map((index) => times[index]),
      values: new Float64Array(numbers).map((index) => values[index]),
      states: [...distinct.filter((index) => states.has(index))].flatMap((index) => {
        const state = states.get(index);
        return state ? [{ time: times[index], state }] : [];
      }),
      conflicts,
    };
  }

  private entryAt(index: number): number | ReadingState | undefined {
    return Number.isNaN(this.values[index]) ? this.states.get(index) : this.values[index];
  }

  private withoutExactRepeats(order: Uint32Array): { distinct: Uint32Array; conflicts: number[] } {
    const conflicts = new Set<number>();
    const others = new Set<unknown>();
    let first = -1;
    const distinct = order.filter((index) => {
      if (first < 0 || this.times[index] !== this.times[first]) {
        first = index;
        if (others.size > 0) others.clear();
        return true;
      }
      const entry = this.entryAt(index);
      if (entry === this.entryAt(first) || others.has(entry)) return false;
      others.add(entry);
      conflicts.add(this.times[index]);
      this.problems.add(
        this.lines[index],
        `Conflict: ${quoted(this.heading.name)} has two different values for ` +
          `${new Date(this.times[index]).toISOString()}: ${entry} here, and ${this.entryAt(first)} ` +
          `on line ${this.lines[first]}.`,
      );
      return true;
    });
    return { distinct, conflicts: [...conflicts] };
  }

  private dropCodes(): void {
    const { values } = this;
    const codes = new Set<number>();
    values.forEach((value, index) => isPossibleCode(value) && codes.add(index));
    for (const step of [1, -1]) {
      let neighbour = NaN;
      for (let i = step > 0 ? 0 : values.length - 1; codes.size > 0 && i in values; i += step) {
        if (Number.isNaN(values[i])) continue;
        if (!isPossibleCode(values[i])) neighbour = values[i];
        else if (Math.abs(neighbour / values[i] - 1) <= NEIGHBOURLY) codes.delete(i);
      }
    }
    for (const index of codes) {
      const message = `${values[index]} in ${quoted(this.heading.name)} was taken for a missing-value code.`;
      this.problems.add(this.lines[index], message);
      values[index] = NaN;
    }
  }

  private resolveRepeatedHours(): void {
    if (this.repeats.length === 0) return;
    const { times } = this;
    const trend = times.reduce((sum, time, i) => sum + Math.sign(time - (times[i - 1] ?? time)), 0);
    const newestFirst = (trend || times[times.length - 1] - times[0]) < 0;
    let run: typeof this.repeats = [];
    for (const repeat of newestFirst ? this.repeats.toReversed() : this.repeats) {
      const last = run.at(-1);
      const sameHour = last && Math.abs(repeat.earlier - last.earlier) < last.later - last.earlier;
      if (!sameHour || Math.abs(repeat.index - last.index) > 1) {
        this.resolveRun(run);
        run = [];
      }
      run.push(repeat);
    }
    this.resolveRun(run);
  }

  /** The second pass starts where the clock steps back, or else where a time comes again. */
  private resolveRun(run: typeof this.repeats): void {
    const stepBack = run.findIndex(({ earlier }, i) => i > 0 && earlier < run[i - 1].earlier);
    run.forEach(({ index, earlier, later }, i) => {
      if (stepBack >= 0 ? i >= stepBack : earlier === run[i - 1]?.earlier)
        this.times[index] = later;
      else if (stepBack < 0 && earlier !== run[i + 1]?.earlier) {
        this.problems.add(
          this.lines[index],
          "This time happens twice as the clocks go back, and the row order does not show which " +
            "is meant. It was read as the first; a fixed offset in --timezone settles it.",
        );
      }
    });
  }
}
