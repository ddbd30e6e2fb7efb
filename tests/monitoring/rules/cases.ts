import fc from "fast-check";
import { MINUTE } from "@/lib/common/time";
import type { Rule } from "@/lib/monitoring/site/rule";

export const SEEDED = { seed: 1969, numRuns: 150 };

export const HEAD: Rule = {
  id: "head",
  watch: { instrument: "P1" },
  above: { advisory: 10, warning: 20, alarm: 30 },
  deadband: 2,
};

export const rules: fc.Arbitrary<Rule> = fc
  .record({
    above: fc.subarray(Object.entries(HEAD.above!), { minLength: 1 }).map(Object.fromEntries),
    deadband: fc.constantFrom(0, 2, 15),
    delayMinutes: fc.constantFrom(0, 10, 45),
    clearDelayMinutes: fc.constantFrom(0, 10, 45),
  })
  .map((changes) => ({ ...HEAD, ...changes }));

export const timelines = fc
  .array(
    fc.record({
      pause: fc.integer({ min: 1, max: 40 }),
      value: fc.option(fc.integer({ min: 0, max: 40 }), { freq: 8 }),
      partial: fc.nat(7).map((chance) => chance === 7),
    }),
    { minLength: 1, maxLength: 25, size: "max" },
  )
  .map((steps) => {
    let time = 0;
    return steps.map(({ pause, ...sample }) => ({ ...sample, time: (time += pause * MINUTE) }));
  });
