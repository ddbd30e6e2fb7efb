import fc from "fast-check";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { factorContours } from "@/components/shared/section/contours";
import { CrossSection } from "@/components/shared/section/cross-section";
import { fitWindow, frameOf } from "@/components/shared/section/frame";
import { riverReaches, strataAt } from "@/components/shared/section/geometry";
import { labelsOf } from "@/components/shared/section/label-requests";
import { overlap, placeLabels } from "@/components/shared/section/place-labels";

const line = (text) => text.split(" ").map((point) => point.split(",").map(Number));

const DYKE = {
  unit: "m",
  ground: line("0,4 20,4 30,10 40,10 60,0 100,0"),
  base: -10,
  layers: [{ name: "Fill" }, { name: "Clay", top: line("0,2 100,2") }],
};

describe("the river", () => {
  const reaches = (riverLevel) => riverReaches({ ...DYKE, riverLevel }, { left: 5, right: 90 });

  test("stops at the dyke, though the land behind it is lower", () => {
    expect(reaches(6)).toEqual([[48, 90]]);
  });

  test("fills the window once it overtops, and is absent when it is below the bed", () => {
    expect([11, -1, null].map(reaches)).toEqual([[[5, 90]], [], []]);
  });
});

test("a layer that has pinched out is not in the strata", () => {
  const names = (station) => strataAt(DYKE, station).map(({ label, top }) => `${label} ${top}`);
  expect(names(35)).toEqual(["Fill 10", "Clay 2", "Firm base -10"]);
  expect(names(80)).toEqual(["Clay 0", "Firm base -10"]);
});

test("a frame shows all that was asked for, at exactly the exaggeration that it states", () => {
  const size = fc.integer({ min: 1, max: 2000 });
  const property = fc.property(size, size, fc.integer({ min: 280, max: 1600 }), (run, rise, px) => {
    const { x, y, box, exaggeration } = frameOf({ left: 0, right: run, bottom: 0, top: rise }, px);
    expect((y(0) - y(1)) / (x(1) - x(0))).toBeCloseTo(exaggeration, 6);
    expect(x(run)).toBeLessThanOrEqual(box.right + 1e-6);
    expect(y(rise)).toBeGreaterThanOrEqual(box.top - 1e-6);
  });
  fc.assert(property, { seed: 1 });
});

test("the window leaves out distant flat ground, but never a slip surface", () => {
  const scene = { ...DYKE, ground: line("-900,10 0,10 20,0 900,0") };
  expect(fitWindow(scene).right).toBeLessThan(50);
  const surfaces = [{ label: "Deep", trace: line("-60,10 0,-8 120,0") }];
  expect(fitWindow({ ...scene, surfaces }).right).toBeGreaterThan(120);
});

test("labels never overlap or leave the drawing", () => {
  const area = { left: 0, right: 260, top: 0, bottom: 190 };
  const request = fc.record({
    width: fc.integer({ min: 20, max: 110 }),
    height: fc.constant(14),
    anchors: fc.tuple(fc.tuple(fc.nat(260), fc.nat(190))),
    fit: fc.constantFrom("on", "above", "beside"),
  });
  const property = fc.property(fc.array(request, { maxLength: 25 }), (requests) => {
    const boxes = placeLabels(requests, area, [], () => true).flatMap((one) => one?.box ?? []);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    expect(boxes.filter(({ left, right }) => left < 0 || right > 260)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("a layer is not named where a slip surface would run through the name", () => {
  const frame = frameOf(fitWindow(DYKE), 700);
  const places = (scene) => labelsOf(scene, [], frame).find(({ text }) => text === "Clay").anchors;
  const [best] = places(DYKE);
  const [x, y] = [frame.x.invert(best[0]), frame.y.invert(best[1])];
  const trace = line(`${x - 1},${y + 5} ${x + 1},${y - 5}`);
  const left = places({ ...DYKE, surfaces: [{ label: "Slide", trace }] });
  expect(left).not.toContainEqual(best);
  expect(left).not.toEqual([]);
});

test("a tip's label moves out of the way of a slip surface", () => {
  const frame = frameOf(fitWindow(DYKE), 700);
  const tips = [{ id: "P1", station: 40, elevation: 0, head: 5 }];
  const place = (surfaces) => {
    const labels = labelsOf({ ...DYKE, tips, surfaces }, [], frame);
    return placeLabels(labels, frame.box, [], () => true)[0].box;
  };
  const trace = line("42,8 43,-8");
  expect(place([]).right).toBeGreaterThan(frame.x(43));
  expect(place([{ label: "Slide", trace }]).right).toBeLessThan(frame.x(42));
});

test("contours lie where the grid has their value", () => {
  const steps = Array.from({ length: 21 }, (_, i) => i - 10);
  const factors = steps.map((y) => steps.map((x) => 1 + Math.hypot(x, y) / 10));
  const grid = { x: steps.map((x) => x + 50), y: steps.map((y) => y + 100), factors };
  const { rings } = factorContours(grid).find(({ factor }) => factor === 1.6)!;
  for (const [x, y] of rings[0]) expect(Math.hypot(x - 50, y - 100)).toBeCloseTo(6, 1);
});

test("a factor just under a threshold is not drawn as meeting it", () => {
  const trace = line("35,10 50,-2 65,0");
  const surfaces = [{ label: "Slide", trace, factorOfSafety: 1.197, status: "warning" }];
  const drawing = renderToStaticMarkup(<CrossSection label="A" {...DYKE} surfaces={surfaces} />);
  expect(drawing).toContain("1.19</tspan> Warning");
  expect(drawing).not.toContain("NaN");
});
