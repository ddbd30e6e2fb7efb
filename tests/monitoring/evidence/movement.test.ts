import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { judgeCasing } from "@/lib/monitoring/evidence/movement";
import { baselinedHistory } from "@/lib/monitoring/instruments/survey";
import { movementSamples } from "@/lib/monitoring/rules/movement-samples";
import { convertInstrument } from "@/lib/monitoring/site/convert";
import {
  between,
  inTheField,
  judge,
  monthly,
  on,
  SI,
  slipping,
  survey,
  type Taken,
} from "./casings";

const says = (...args: Parameters<typeof judge>) => {
  const { level, brief } = judge(...args).movement;
  return `${level}: ${brief}`;
};
const levelOf = (...args: Parameters<typeof judge>) => judge(...args).movement.level;

const still = slipping(monthly(4), () => 0);
const creeping = slipping(monthly(7), (day) => day / 30);
const accelerating = slipping(monthly(7), (day) => 0.002 * day ** 2);
const leaning = [...still, survey(120, { a: between(0, 15, 40) })];
const blocked = [...still, survey(120, { to: 10 })];
const outOfService = [{ from: on(121) }];

describe("a sound casing", () => {
  test("says how much is known", () => {
    expect(says([])).toBe("null: Not surveyed");
    expect(says([survey(0)])).toBe("null: Baseline only");
    expect(judge(still).movement).toEqual({
      level: null,
      text: "SI1 shows no movement beyond the probe's accuracy.",
      brief: "No movement",
      action: null,
    });
  });

  test("gives nothing over years of field surveys", () => {
    const cases = [fc.nat(), fc.constantFrom(8, 15, 30), fc.constantFrom(30, 90, 180)] as const;
    const property = fc.property(...cases, (seed, length, step) => {
      const read = inTheField(seed, length, 0.1);
      const surveys = Array.from({ length: 16 }, (_, i) => read(i * step));
      const levels = surveys.map((_, i) => levelOf(surveys.slice(0, i + 1)));
      expect(levels.filter(Boolean)).toEqual([]);
    });
    fc.assert(property, { seed: 1972, numRuns: 20 });
  });

  test("is still read with silt in its last interval, or its top reading missed", () => {
    const evidence = judge([...still, survey(120, { from: 0.5, to: 14.5 })]);
    expect(evidence).toMatchObject({ movement: { level: null }, shortfall: null });
    expect(evidence.readTimes.at(-1)).toBe(120 * DAY);
  });

  test("pages nobody for a misread face or a knock at the top, and the next survey clears it", () => {
    const misread = survey(120);
    misread.rows[20].a0 += 900;
    for (const bad of [misread, survey(120, { a: between(0, 0.5, 10) })]) {
      expect(levelOf([...still, bad])).toBe("advisory");
      expect(levelOf([...still, bad, survey(150)])).toBeNull();
    }
  });

  test("does not take one bad survey for movement a year later", () => {
    const surveys = slipping(monthly(20), (day) => (day === 90 ? 8 : 0));
    const levels = surveys.map((_, i) => levelOf(surveys.slice(0, i + 1)));
    expect(levels.slice(4).filter(Boolean)).toEqual([]);
  });
});

describe("movement", () => {
  test("is an advisory, in the site's units", () => {
    expect(says(creeping)).toBe("advisory: 12 mm/year");
    expect(judgeCasing(SI, creeping, "us", 180 * DAY).movement.text).toBe(
      "SI1 moved 0.24 in during 5 months, at a depth of 32.81 ft to 34.45 ft, which is beyond the probe's accuracy.",
    );
  });

  test.each([
    ["upslope", { a: between(10, 10.5, -3) }],
    ["on the B axis", { b: between(10, 10.5, 3) }],
    ["spread so that no interval passes its accuracy", { a: between(0, 12, 24 * 0.3) }],
    ["in the last interval", { a: between(14.5, 15, 3) }],
  ])("shows in two surveys: %s", (_, shape) => {
    expect(levelOf([survey(0), survey(60, shape)])).toBe("advisory");
  });

  test("shows through field noise, sharp or spread", () => {
    const shapes = fc.constantFrom(between(10, 10.5, 4), between(3, 11, 16));
    const property = fc.property(fc.nat(), shapes, (seed, shape) => {
      const read = inTheField(seed, 15, 0.1);
      expect(levelOf([read(0), read(90, shape)])).not.toBeNull();
    });
    fc.assert(property, { seed: 1972, numRuns: 50 });
  });

  test("shows outside the named zones, below a short baseline, and past a missed reading", () => {
    expect(levelOf(creeping, { shearZones: [{ top: 2, bottom: 3 }] })).toBe("advisory");
    expect(levelOf([survey(-30, { to: 9 }), ...creeping])).toBe("advisory");
    const last = survey(210);
    const missed = { ...last, rows: last.rows.filter(({ depth }) => depth !== 10.5) };
    expect(levelOf([...creeping, missed])).toBe("advisory");
  });

  test("ends after a year of still surveys, and not for want of surveys", () => {
    const stopped = slipping(monthly(21), (day) => Math.min(day, 180) / 10);
    expect(levelOf(stopped.slice(0, 17))).toBe("advisory");
    expect(levelOf(stopped)).toBeNull();
    expect(levelOf(creeping, {}, 2000)).toBe("advisory");
    expect(levelOf(accelerating, {}, 2000)).toBe("warning");
  });

  test("within an accepted rate is no advisory, though acceleration still warns", () => {
    const accept = (perYear: number) =>
      convertInstrument({ ...SI, acceptedRate: { perYear, reason: "Known creep" } }, toSi("si"));
    expect(says(creeping, accept(15))).toBe("null: 12 mm/year, accepted");
    expect(levelOf(creeping, accept(8))).toBe("advisory");
    expect(levelOf(accelerating, accept(1000))).toBe("warning");
  });

  test("that accelerates is a warning until a survey shows that it has eased", () => {
    expect(says(accelerating)).toBe("warning: Accelerating");
    expect(levelOf([...accelerating, ...slipping([181], () => 65.5)])).toBe("warning");
    expect(levelOf([...accelerating, ...slipping([210], () => 66)])).toBe("advisory");
  });

  test("that is steady does not accelerate through field noise", () => {
    const property = fc.property(fc.nat(), fc.constantFrom(5, 20, 100), (seed, perYear) => {
      const read = inTheField(seed, 15);
      const surveys = monthly(14).map((day) => read(day, between(10, 11, (perYear * day) / 365)));
      expect(levelOf(surveys)).toBe("advisory");
    });
    fc.assert(property, { seed: 1972, numRuns: 30 });
  });
});

test("a survey that skips the depth of the shear is no reading, and ends no advisory", () => {
  const shearing = creeping.at(-1)!;
  const skipping = (day: number) => ({
    ...shearing,
    time: day * DAY,
    rows: shearing.rows.filter(({ depth }) => depth !== 10.5),
  });
  const evidence = judge([...creeping, ...[300, 500, 700].map(skipping)]);
  expect(evidence).toMatchObject({
    movement: { level: "advisory" },
    shortfall: expect.stringContaining("skips 10 m to 10.5 m"),
  });
  expect(evidence.readTimes.at(-1)).toBe(shearing.time);
});

describe("a blocked casing", () => {
  test.each([14, 10, 3])("at %d m is a warning, and no reading", (to) => {
    expect(judge([...still, survey(120, { to })])).toMatchObject({
      movement: { level: "warning", brief: `Blocked at ${to} m` },
      readTimes: still.map(({ time }) => time),
      lastAttempt: 120 * DAY,
      shortfall: expect.stringContaining(`stopped at ${to} m`),
    });
  });

  test("is not put down to silt where the casing was shearing", () => {
    const surveys = [survey(0), survey(60, { a: between(14.5, 15, 9) }), survey(90, { to: 14.5 })];
    expect(says(surveys)).toBe("warning: Blocked at 14.5 m");
  });

  test("is settled by a full survey, an exclusion or an outage, but not by time", () => {
    expect(levelOf([...blocked, survey(121)])).toBeNull();
    expect(levelOf([...still, survey(120, { to: 10, excluded: true })])).toBeNull();
    expect(says(blocked, { outOfService }, 122)).toBe("null: Out of service");
    expect(levelOf(blocked, {}, 2000)).toBe("warning");
  });

  test("out of service keeps its movement for a year", () => {
    const lost = [...creeping.slice(0, 4), survey(120, { to: 10 })];
    expect(levelOf(lost, { outOfService }, 122)).toBe("advisory");
    expect(levelOf(lost, { outOfService }, 500)).toBeNull();
  });

  test("is not what a full survey that cannot be compared is", () => {
    const evidence = judge([...still, { ...survey(120), probeConstant: 1 }]);
    expect(evidence.movement).toMatchObject({ level: null, brief: "Survey not usable" });
    expect(evidence.readTimes).toHaveLength(4);
  });
});

describe("a lean", () => {
  test.each([
    [0, 15],
    [0, 14.5],
    [0, 14],
    [10, 15],
  ])("from %d to %d m is a warning, on either axis", (top, bottom) => {
    for (const shape of [{ a: between(top, bottom, 30) }, { b: between(top, bottom, -30) }]) {
      expect(says([survey(0), survey(30, shape)])).toBe("warning: Leans to its foot");
    }
  });

  test("is settled by a bias correction, or a later survey without it", () => {
    const corrected = { ...leaning[4], biasShift: { a: 53, b: 0 } };
    expect(levelOf([...still, corrected])).toBeNull();
    expect(levelOf([...leaning, survey(150)])).toBeNull();
  });
});

describe("a new baseline", () => {
  test("hides neither movement nor acceleration, nor earlier readings", () => {
    for (const baseline of [on(150), on(180), on(999)]) {
      expect(judge(creeping, { baseline })).toEqual(judge(creeping));
      expect(judge(accelerating, { baseline })).toEqual(judge(accelerating));
    }
  });

  test("settles a lean only with a later survey, and it stays movement", () => {
    const baseline = on(120);
    expect(levelOf(leaning, { baseline })).toBe("warning");
    const same = survey(150, { a: between(0, 15, 40) });
    expect(levelOf([...leaning, same], { baseline })).toBe("advisory");
  });

  test("on a blocked casing leaves an advisory for a year", () => {
    const baseline = on(120);
    expect(says(blocked, { baseline })).toBe("advisory: Shortened to 10 m");
    expect(levelOf([...blocked, survey(500, { to: 10 })], { baseline })).toBeNull();
    expect(levelOf([...accelerating, survey(190, { to: 3 })], { baseline: on(190) })).toBe(
      "warning",
    );
  });

  test("on a replaced casing is no movement, and keeps that of the old one", () => {
    const replaced = [survey(200, { kinks: 3 }), survey(230, { kinks: 3 })];
    expect(levelOf([...still, ...replaced], { baseline: on(200) })).toBeNull();
    expect(levelOf([...creeping, ...replaced], { baseline: on(200) })).toBe("advisory");
  });
});

describe("a rule on a casing", () => {
  const latest = (quantity: "movement" | "movement-rate", surveys: Taken[], casing = {}) =>
    movementSamples(
      { instrument: "SI1", quantity },
      baselinedHistory({ ...SI, ...casing }, surveys, "si"),
    ).at(-1);

  test.each([
    [0, 15, 90],
    [0, 14, 84],
    [0, 12, 7.2],
  ])("reads movement from %d to %d m", (top, bottom, total) => {
    const surveys = [survey(0), survey(30, { a: between(top, bottom, total) })];
    expect(latest("movement", surveys)?.value).toBeCloseTo(total / 1000, 4);
    expect(latest("movement-rate", surveys)?.value).toBeCloseTo(total / 30_000, 5);
  });

  test("reads shear that the named zones miss", () => {
    const shearZones = [{ top: 2, bottom: 3 }];
    expect(latest("movement", creeping, { shearZones })?.value).toBeCloseTo(0.006, 5);
  });

  test("cannot end on a short survey", () => {
    expect(latest("movement", blocked)?.value).toBeNull();
    expect(latest("movement", [...creeping, survey(210, { to: 12 })])?.partial).toBe(true);
  });

  test("restarts movement at a new baseline, but not its rate", () => {
    const casing = { baseline: on(180) };
    expect(latest("movement", accelerating, casing)?.value).toBe(0);
    expect(latest("movement-rate", accelerating, casing)).toEqual(
      latest("movement-rate", accelerating),
    );
  });
});
