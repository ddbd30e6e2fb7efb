import { expect, test } from "vitest";
import { withMechanism, withStrength } from "@/components/screens/studies/parts/revisions";
import { describeRises, ruleThresholds } from "@/components/screens/studies/parts/trigger-levels";
import { sectionSchema } from "@/lib/monitoring/site/section";
import { ST_VITAL_SECTION as section } from "@/lib/services/example/st-vital";

const [observed, firstTime] = section.mechanisms;

test("a strength goes into the one that the mechanism uses, in the chosen layers only", () => {
  const residual = withStrength(section, observed, [1], { frictionAngle: 9 }).layers;
  expect(residual[0]).toEqual(section.layers[0]);
  expect(residual[1]).toMatchObject({
    frictionAngle: 16,
    residual: { cohesion: 0, frictionAngle: 9 },
  });
  const [peak] = withStrength(section, firstTime, [0], { cohesion: 50, frictionAngle: 9 }).layers;
  expect(peak).toMatchObject({ cohesion: 50, frictionAngle: 9, residual: { frictionAngle: 11 } });
});

test("a fitted surface replaces its mechanism, or is added under an id of its own", () => {
  const fitted = { ...firstTime, surface: observed.surface };
  expect(withMechanism(section, fitted, true).mechanisms).toEqual([observed, fitted]);
  const twice = withMechanism(withMechanism(section, fitted, false), fitted, false);
  const ids = sectionSchema.parse(twice).mechanisms.map(({ id }) => id);
  expect(ids).toEqual(["observed", "first-time", "fitted", "fitted-2"]);
});

test("a rise at which the factor jumps is said once, for all the targets that it passes", () => {
  const said = describeRises([-2.3, 20.89, 20.891, null], [1.3, 1.2, 1.1, 1], "us");
  expect(said.map((text) => text.replace(/\s/g, " "))).toEqual([
    "a fall of 2.3 ft gives F = 1.3",
    "a rise of 20.9 ft takes F past 1.2 and 1.1",
  ]);
});

test("of trigger levels at one head, a rule takes the worst", () => {
  const heads = { advisory: 730, warning: 753.79, alarm: 753.79 };
  const thresholds = Object.entries(heads).map(([level, value]) => ({ level, value }));
  expect(ruleThresholds(thresholds)).toEqual({ advisory: 730, alarm: 753.79 });
});
