import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HOUR, MINUTE, SECOND } from "@/lib/common/time";
import { AT_REST, levelOf, type Sample, severity } from "@/lib/monitoring/rules/decide";
import { Replay } from "@/lib/monitoring/rules/replay";
import { type RuleMemory, NO_MEMORY, review } from "@/lib/monitoring/rules/review";
import type { Rule } from "@/lib/monitoring/site/rule";
import { drawdowns, ratesOfRise } from "@/lib/monitoring/site/watched/series";
import { HEAD, rules, SEEDED, timelines } from "./cases";

const hourly = (from: number, ...values: number[]) =>
  values.map((value, i) => ({ time: (from + i) * HOUR, value }));

/** A check just after a batch has arrived. */
function upload(rule: Rule, memory: RuleMemory, batch: Sample[]) {
  const last = batch.at(-1)!;
  return review(rule, memory, batch, { ...last, readAt: last.time, time: last.time + SECOND });
}

describe("a breach inside a batch", () => {
  test("is reported at its worst, and once", () => {
    const batch = hourly(0, 0, 25, 0, 31, 38, 0);
    const first = upload(HEAD, NO_MEMORY, batch);
    expect(first.missed).toMatchObject({
      worstLevel: "alarm",
      from: 3 * HOUR,
      worst: { value: 38 },
    });
    expect(upload(HEAD, first.memory, batch).missed).toBeNull();
    expect(upload(HEAD, first.memory, hourly(6, 35, 0)).missed).not.toBeNull();
  });

  test("is no news while the alert is at that level anyway", () => {
    expect(upload(HEAD, NO_MEMORY, hourly(0, 35, 0, 35)).missed).toBeNull();
  });

  test("is news if it was worse than the level that remains", () => {
    const { memory, missed } = upload(HEAD, NO_MEMORY, hourly(0, 25, 35, 25));
    expect([memory.level, missed?.worstLevel]).toEqual(["warning", "alarm"]);
  });

  test("is not told again after its alert cleared at the end of a delay", () => {
    const rule = { ...HEAD, clearDelayMinutes: 30 };
    let { memory } = upload(rule, NO_MEMORY, hourly(0, 35));
    memory = upload(rule, memory, hourly(1, 0)).memory;
    memory = review(rule, memory, [], { time: 1.5 * HOUR, readAt: HOUR, value: 0 }).memory;
    expect(memory.level).toBeNull();
    // Another logger uploads the same hours.
    expect(upload(rule, memory, hourly(0, 35, 0, 0)).missed).toBeNull();
  });
});

test("a level does not end while the value is past it, though a batch restarts its delay", () => {
  const rule = { ...HEAD, delayMinutes: 90 };
  const { memory } = upload(rule, NO_MEMORY, hourly(0, 35, 35, 35));
  expect(memory.level).toBe("alarm");
  const levelAfter = (...values: number[]) =>
    upload(rule, memory, hourly(3, ...values)).memory.level;
  expect([levelAfter(0, 35), levelAfter(0, 25), levelAfter(35, 0)]).toEqual([
    "alarm",
    "warning",
    null,
  ]);
});

test("the trend outlasts checks that bring nothing new", () => {
  const { memory } = upload(HEAD, upload(HEAD, NO_MEMORY, hourly(0, 5)).memory, hourly(1, 9, 25));
  const later = review(HEAD, memory, [], { time: 9 * HOUR, value: 25 }).memory;
  expect(later).toMatchObject({ value: 25, earlierValue: 5 });
});

test("a rule is due again as a delay ends, or as hours of silence reach a threshold", () => {
  expect(upload({ ...HEAD, delayMinutes: 20 }, NO_MEMORY, hourly(1, 25)).dueAt).toBe(80 * MINUTE);
  const quiet: Rule = { ...HEAD, watch: { instrument: "P1", quantity: "quiet" } };
  expect(review(quiet, NO_MEMORY, [], { time: 0, value: 12 }).dueAt).toBe(8 * HOUR + SECOND);
});

describe("for any rule and timeline", () => {
  const always = (check: (rule: Rule, samples: Sample[]) => void) =>
    fc.assert(fc.property(rules, timelines, check), SEEDED);

  test("the worst level reached is told, however the readings are batched", () =>
    always((given, samples) => {
      const rule = { ...given, delayMinutes: 0 };
      const reached = samples.map(({ value }) => severity(levelOf(rule, value ?? 0)));
      for (const size of [1, 4, 25]) {
        let [memory, told] = [NO_MEMORY, 0];
        for (let i = 0; i < samples.length; i += size) {
          const result = upload(rule, memory, samples.slice(i, i + size));
          memory = result.memory;
          told = Math.max(
            told,
            severity(memory.level),
            severity(result.missed?.worstLevel ?? null),
          );
        }
        expect(told).toBe(Math.max(...reached));
      }
    }));

  test("a batch that is gone through again reports nothing more", () =>
    always((rule, samples) => {
      const { memory } = upload(rule, NO_MEMORY, samples);
      expect(upload(rule, memory, samples).missed).toBeNull();
    }));

  test("a level that begins is shown by a value past it, and one that ends by a value that is not", () =>
    always((rule, samples) => {
      for (let i = 0, before = NO_MEMORY; i < samples.length; i += 4) {
        const { memory, shownBy } = upload(rule, before, samples.slice(i, i + 4));
        const [was, is] = [severity(before.level), severity(memory.level)];
        const shown = shownBy ? severity(levelOf(rule, shownBy.value)) : NaN;
        if (is > was) expect(shown).toBeGreaterThanOrEqual(is);
        if (is < was) expect(Math.min(shown, was)).toBeLessThanOrEqual(is);
        before = memory;
      }
    }));

  test("a review ends at the level of a replay", () =>
    always((rule, samples) => {
      const { level } = new Replay(rule, AT_REST).run(samples).state;
      expect(upload(rule, NO_MEMORY, samples).memory.level).toBe(level);
    }));
});

test("a rise is a rate a day over its window, and a drawdown is from the window's peak", () => {
  const series = [10, 12, 11, 8].map((level, i) => ({ time: i * 12 * HOUR, level }));
  expect(ratesOfRise(series, 24 * HOUR)).toEqual([null, 2, 1, -4]);
  expect(drawdowns(series, 24 * HOUR)).toEqual([null, 0, 1, 4]);
  expect(drawdowns(series, 6 * HOUR)).toEqual([null, 0, 0.5, 1.5]);
});
