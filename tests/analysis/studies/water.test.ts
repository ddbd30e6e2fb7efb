import { describe, expect, test } from "vitest";
import type { Model } from "@/lib/analysis/stability";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { drawdown } from "@/lib/analysis/studies/kinds/drawdown";
import { factorContours } from "@/lib/analysis/studies/kinds/factor-map";
import { triggerRise, triggerRises } from "@/lib/analysis/studies/kinds/trigger";
import { evenly } from "@/lib/analysis/studies/root";
import { WINTER } from "../../support/bank";
import { factor, HENNES, mirrored, off, slope, stVital } from "./banks";

const risen = (rise: number, river = WINTER.river) =>
  stVital({ P1: WINTER.P1 + rise, P2: WINTER.P2 + rise, river });

describe("trigger levels", () => {
  test("at St. Vital in winter, a rise of 4.0 ft gives 1.1", () => {
    const [advisory, alarm] = triggerRises(risen, [1.3, 1.1]);
    expect(alarm.rise).toBeCloseTo(4.0, 1);
    expect(advisory.rise).toBeLessThan(0);
    expect(factor(risen(advisory.rise!))).toBeCloseTo(1.3, 4);
    expect(triggerRise(stVital(), 1.1).rise).toBeCloseTo(4.0, 1);
    expect(triggerRise(mirrored(stVital()), 1.1).rise).toBeCloseTo(4.0, 1);
  });

  test("says so when no level of the water reaches the target", () => {
    expect(triggerRise(stVital(), 0.3).reason).toMatch(/cannot be reached/);
    expect(triggerRise(HENNES, 1).reason).toMatch(/no piezometric line/);
  });

  test("a contour over river level and head lies where the engine puts its factor", () => {
    const grid = { riverLevels: [726.5, 735], rises: evenly(-10, 20, 10), factors: [1.1, 9] };
    const [contour, absent] = factorContours((river, rise) => risen(rise, river), grid);
    for (const [river, rise] of contour.points)
      expect(factor(risen(rise!, river))).toBeCloseTo(1.1, 2);
    expect(absent.points.map(([, rise]) => rise)).toEqual([null, null]);
  });
});

describe("rapid drawdown", () => {
  /** Morgenstern's (1963) example: 3:1, c'/γH = 0.025, 30°, soil twice as heavy as water. */
  const DAM: Model = {
    ...HENNES,
    ground: slope(100, 3),
    layers: [{ unitWeight: 124.8, cohesion: 312, frictionAngle: 30 }],
    base: 0,
  };

  test("Morgenstern's slope gives 1.20 for a full drawdown and 1.42 for half", () => {
    const { curve, depth, design } = drawdown(mirrored(DAM), { target: 1.3 });
    expect(off(curve[10].factorOfSafety, 1.2)).toBeLessThan(0.005);
    expect(off(curve[5].factorOfSafety, 1.42)).toBeLessThan(0.005);
    const buoyant = { ...DAM, layers: [{ ...DAM.layers[0], unitWeight: 62.4 }] };
    expect(off(curve[0].factorOfSafety, factor(buoyant))).toBeLessThan(0.002);
    expect(depth).toBeGreaterThan(50);
    expect(factor(design!.model)).toBeCloseTo(1.3, 3);
  });

  test("a lower B-bar leaves more pressure, and so allows less", () => {
    const [whole, part] = [1, 0.5].map((bBar) =>
      drawdown(stVital(), { target: 1.1, from: 746, bBar }),
    );
    expect(part.depth).toBeLessThan(whole.depth!);
  });

  test("a far bank keeps its river, and changes nothing", () => {
    const bank: Model = {
      ...DAM,
      base: -20,
      riverLevel: 60,
      surface: { search: "circle", exit: [0, 400] },
    };
    const valley: Model = { ...bank, ground: [...bank.ground, [1000, 80], [1100, 80]] };
    const [open, closed] = [bank, valley].map((model) => drawdown(model, { target: 1.5 }));
    expect(open.depth).toBeLessThan(60);
    expect(closed.depth).toBeCloseTo(open.depth!, 0);
  });

  test("the ground behind a levee fills no higher than itself", () => {
    // prettier-ignore
    const levee: Model = { ...DAM, ground: [[-300, 70], [-130, 70], [-20, 100], ...DAM.ground.slice(1)] };
    const { design } = drawdown(levee, { target: 1.3, from: 95 });
    expect(elevationAt(design!.model.piezometricLine!, -200)).toBeCloseTo(70);
    expect(elevationAt(design!.model.piezometricLine!, -10)).toBeCloseTo(95);
  });

  test("tells when every drawdown is safe, and when none is", () => {
    expect(drawdown(stVital(), { target: 0.5, from: 746 }).depth).toBe(23);
    expect(drawdown(stVital(), { target: 3, from: 746 }).reason).toMatch(/No drawdown keeps/);
    expect(() => drawdown(stVital(), { target: 1, from: 700 })).toThrow("above the toe");
  });
});
