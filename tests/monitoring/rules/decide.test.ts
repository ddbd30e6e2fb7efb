import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MINUTE } from "@/lib/common/time";
import { AT_REST, decide, levelOf, type Sample, severity } from "@/lib/monitoring/rules/decide";
import { Replay } from "@/lib/monitoring/rules/replay";
import type { Rule } from "@/lib/monitoring/site/rule";
import { HEAD, rules, SEEDED, timelines } from "./cases";

/** Values ten minutes apart; "?" is missing, and "5~" is partial. Gives each level's initial. */
function levels(rule: Rule, timeline: string) {
  let state = AT_REST;
  const initials = timeline.split(" ").map((word, i) => {
    const value = word === "?" ? null : parseFloat(word);
    state = decide(rule, state, { time: i * 10 * MINUTE, value, partial: word.endsWith("~") });
    return state.level ? { advisory: "a", warning: "W", alarm: "!" }[state.level] : ".";
  });
  return initials.join(" ");
}

describe("with thresholds of 10, 20 and 30, and a deadband of 2", () => {
  test.each([
    ["a value at a threshold is not past it", {}, "10 10.1 20 30 30.1", ". a a W !"],
    ["a jump skips levels, both ways", {}, "0 35 0", ". ! ."],
    ["the deadband stops flapping", {}, "21 19 21 18.1 18 19", "W W W W a a"],
    ["missing data changes nothing", {}, "? 35 ? ? 0 ?", ". ! ! ! . ."],
    ["a partial value raises, and never clears", {}, "25~ 0~ 35~ 0", "W W ! ."],
    ["a short breach is ignored", { delayMinutes: 20 }, "25 25 0 25 25 25", ". . . . . W"],
    ["each level waits its own delay", { delayMinutes: 20 }, "15 35 35 35", ". . a !"],
    ["missing data does not excuse a breach", { delayMinutes: 20 }, "25 ? 25", ". . W"],
    ["a short recovery is ignored", { clearDelayMinutes: 20 }, "25 0 0 25 0 0 0", "W W W W W W ."],
    ["missing data restarts a recovery", { clearDelayMinutes: 10 }, "25 0 ? 0 0", "W W W W ."],
    ["each level recovers by itself", { clearDelayMinutes: 20 }, "35 25 25 0 0 0", "! ! ! W W ."],
    ["a level with no threshold is skipped", { above: { alarm: 30 } }, "25 35 25", ". ! ."],
  ])("%s", (_, changes, timeline, expected) => {
    expect(levels({ ...HEAD, ...changes }, timeline)).toBe(expected);
  });
});

test("a factor of safety is in breach below its thresholds, with a deadband of 0.02", () => {
  const rule = { id: "r", watch: { section: "A" }, below: { warning: 1.2, alarm: 1.1 } };
  expect(levels(rule, "1.2 1.19 1.09 1.11 1.13 1.21 1.23")).toBe(". W ! ! W W .");
});

test("a rate that falls to nothing clears, however small its threshold", () => {
  const watch = { instrument: "P1", quantity: "head-rise" } as const;
  expect(levels({ id: "r", watch, above: { warning: 0.004 } }, "0.005 0")).toBe("W .");
});

test("a level whose threshold was taken out of the rule ends at the next value", () => {
  const rule = { ...HEAD, above: { warning: 20 } };
  const atAlarm = { ...AT_REST, level: "alarm" } as const;
  expect(decide(rule, atAlarm, { time: 0, value: null }).level).toBe("alarm");
  expect(decide(rule, atAlarm, { time: 0, value: 35 }).level).toBe("warning");
});

test("a replay ends a delay between readings, as a live check would", () => {
  const samples = [25, 0].map((value, i) => ({ time: i * 60 * MINUTE, value }));
  const { episodes } = new Replay({ ...HEAD, delayMinutes: 10 }, AT_REST).run(samples);
  expect(episodes).toMatchObject([{ from: 10 * MINUTE, to: 60 * MINUTE, worstLevel: "warning" }]);
});

describe("for any rule and timeline", () => {
  const always = (check: (rule: Rule, samples: Sample[]) => void) =>
    fc.assert(fc.property(rules, timelines, check), SEEDED);

  function steps(rule: Rule, samples: Sample[]) {
    let after = AT_REST;
    return samples.map((sample) => {
      const before = after;
      after = decide(rule, before, sample);
      return { sample, before, after };
    });
  }

  test("a level ends only on a whole value that is clear of its threshold", () =>
    always((rule, samples) => {
      for (const { sample, before, after } of steps(rule, samples)) {
        if (severity(after.level) >= severity(before.level)) continue;
        expect(sample).toMatchObject({ value: expect.any(Number), partial: false });
        expect(severity(levelOf(rule, sample.value!))).toBeLessThanOrEqual(severity(after.level));
      }
    }));

  test("with no delay, it never looks safer than the value", () =>
    always((rule, samples) => {
      for (const { sample, after } of steps({ ...rule, delayMinutes: 0 }, samples)) {
        const bare = sample.value === null ? null : levelOf(rule, sample.value);
        expect(severity(after.level)).toBeGreaterThanOrEqual(severity(bare));
      }
    }));

  test("a check that runs twice changes nothing", () =>
    always((rule, samples) => {
      for (const { sample, after } of steps(rule, samples)) {
        expect(decide(rule, after, sample)).toEqual(after);
      }
    }));

  test("below is the mirror of above", () =>
    always(({ above, ...rule }, samples) => {
      const below = Object.fromEntries(Object.entries(above!).map(([level, at]) => [level, -at]));
      const mirrored = samples.map((one) => ({ ...one, value: one.value && -one.value }));
      expect(steps({ ...rule, below }, mirrored).map(({ after }) => after)).toEqual(
        steps({ ...rule, above }, samples).map(({ after }) => after),
      );
    }));

  test("a replay in pages is the same as one in a piece", () =>
    always((rule, samples) => {
      const paged = new Replay(rule, AT_REST).run(samples.slice(0, 5)).run(samples.slice(5));
      expect(paged.episodes).toEqual(new Replay(rule, AT_REST).run(samples).episodes);
    }));
});
