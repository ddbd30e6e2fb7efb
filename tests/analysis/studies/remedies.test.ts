import { describe, expect, test } from "vitest";
import type { Model } from "@/lib/analysis/stability";
import { faceOf } from "@/lib/analysis/studies/face";
import { bench } from "@/lib/analysis/studies/kinds/bench";
import { drain } from "@/lib/analysis/studies/kinds/drain";
import { flatten } from "@/lib/analysis/studies/kinds/flatten";
import { compareRemedies } from "@/lib/analysis/studies/kinds/remedies";
import { spreading } from "@/lib/analysis/studies/kinds/spreading";
import { changeLayers } from "@/lib/analysis/studies/layers";
import { benched, volumeOf } from "@/lib/analysis/studies/remedies/earthworks";
import { factor, HENNES, LAYERED, mirrored, off, slope, stVital } from "./banks";

const target = 1.5;

describe("the example of Hennes, Hawkins and McCoy", () => {
  // Their 1.68:1 is read between the curves of a chart, and Bishop's method gives 1.60 there.
  test("flattens to 1.51:1 by Bishop's method", () => {
    expect(off(factor(HENNES), 1.21)).toBeLessThan(0.005);
    const { slope: run, volume } = flatten(HENNES, { target });
    expect(off(run, 1.51)).toBeLessThan(0.005);
    expect(volume).toBeCloseTo(((run! - 1) * 60 ** 2) / 2, 6);
    expect(factor({ ...HENNES, ground: slope(60, run!) })).toBeCloseTo(target, 2);
  });

  test("their bench of 575 ft³/ft gives 1.53, and a smaller one is enough", () => {
    const face = faceOf(HENNES, "right");
    const theirs = benched(face, 23, 25);
    expect(volumeOf(face, theirs)).toBeCloseTo(575, 6);
    expect(off(factor({ ...HENNES, ground: theirs.ground }), 1.53)).toBeLessThan(0.005);

    const { depth, width, volume, design } = bench(mirrored(HENNES), { target });
    expect(volume).toBeCloseTo(depth! * width!, 6);
    expect(volume).toBeLessThan(520);
    expect(factor(design!.model)).toBeCloseTo(target, 3);
  });
});

describe("flattening", () => {
  test("is the same either way round, and runs on past the end of the section", () => {
    const short: Model = { ...LAYERED, ground: LAYERED.ground.with(0, [-3, 10]) };
    const [one, other] = [short, mirrored(short)].map((model) => flatten(model, { target }));
    expect(one.design!.model.ground[0][0]).toBeLessThan(-3);
    expect(one.slope).toBeCloseTo(other.slope!, 3);
    expect(one.volume).toBeCloseTo(((one.slope! - 1.5) * 100) / 2, 6);
  });

  test("gives a sand its angle of repose, from a vertical face", () => {
    const sand = changeLayers({ ...HENNES, ground: slope(60, 0) }, [0], { cohesion: 0 });
    const expected = target / Math.tan((22 * Math.PI) / 180);
    expect(off(flatten(sand, { target }).slope, expected)).toBeLessThan(0.005);
  });

  test("leaves alone a bank that meets the target", () => {
    expect(flatten(HENNES, { target: 1.1 })).toMatchObject({ slope: 1, volume: 0 });
  });

  test("says so when no slope is flat enough", () => {
    const found = flatten(stVital(), { target: 50 });
    expect(found).toMatchObject({ slope: null, volume: null });
    expect(found.reason).toMatch(/cannot be reached/);
  });

  test("keeps the heads unless the cut drains them, and warns of both that and a given surface", () => {
    const [kept, drained] = [false, true].map((drained) => flatten(stVital(), { target, drained }));
    expect(drained.volume).toBeLessThan(kept.volume!);
    expect(kept.warnings.join()).toMatch(/below the piezometric line.*given surface alone/);
  });
});

test("every remedy for St. Vital's slide gives the target when it is analysed again", () => {
  const remedies = compareRemedies(mirrored(stVital()), { target: 1.4 });
  for (const kind of ["bench", "flatten", "berm", "drain"] as const) {
    expect(factor(remedies[kind].design!.model)).toBeCloseTo(1.4, 3);
  }
  expect(remedies.bench.volume).toBeLessThan(remedies.flatten.volume!);
  expect(remedies.berm.design!.model.layers.map(({ name }) => name)).toEqual(["Berm", "Clay"]);
});

test("a drain cannot take the water below the river", () => {
  expect(drain(stVital(), { target: 2 }).reason).toMatch(/its outlet, at 726\.5/);
  expect(drain(HENNES, { target }).reason).toMatch(/no piezometric line/);
});

describe("sudden spreading", () => {
  const [height, run, unitWeight, cohesion] = [10, 2, 20, 15];
  const CLAY: Model = {
    ...HENNES,
    units: "si",
    ground: slope(height, run),
    layers: [{ unitWeight, cohesion, frictionAngle: 0 }],
    base: 0,
  };

  test("agrees with Terzaghi and Peck's balance of the block", () => {
    const active = (unitWeight * height ** 2) / 2 - 2 * cohesion * height;
    const weight = (unitWeight * run * height ** 2) / 2;
    const uplift = weight - active / Math.tan(Math.PI / 6);
    const head = (2 * uplift) / (9.81 * run * height);
    for (const model of [CLAY, mirrored(CLAY)]) {
      expect(off(spreading(model, { target: 1, vented: true }).head, head)).toBeLessThan(0.005);
    }
  });

  test("gives the head that lifts the toe off a confined aquifer", () => {
    const sand = { name: "Sand", top: [[0, -3]], unitWeight, cohesion: 0, frictionAngle: 30 };
    const model = { ...CLAY, base: -9, layers: [...CLAY.layers, sand] } as Model;
    const { upliftHead, summary } = spreading(model, { target: 1, layer: [1] });
    expect(upliftHead).toBeCloseTo(-3 + (3 * unitWeight) / 9.81, 1);
    expect(summary).toMatch(/lift the soil/);
  });
});

test("a cut that water defeats says that drainage may help", () => {
  const wet: Model = { ...LAYERED, piezometricLine: LAYERED.ground };
  expect(flatten(wet, { target: 1.3 }).reason).toMatch(/Letting the cut drain/);
  expect(flatten(wet, { target: 1.3, drained: true }).slope).toBeGreaterThan(1.5);
});

test("a bearing failure behind the crest is not taken for a slide away from the river", () => {
  const loaded: Model = {
    ...HENNES,
    loads: [{ from: -110, to: -100, pressure: 9000 }],
    surface: { search: "circle", entry: [-105, -95], exit: [-120, -110] },
  };
  expect(flatten(loaded, { target: 0.5 }).slope).toBe(1);
});
