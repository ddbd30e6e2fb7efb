import { expect, test } from "vitest";
import { elevationAt, mirrorLine } from "@/lib/analysis/stability/model/line";
import type { Section } from "@/lib/monitoring/site/section";
import { type Head, waterOf } from "@/lib/monitoring/site/water";
import { SECTION } from "../../support/bank";

const section = {
  ...SECTION,
  piezometricSurfaces: [{ id: "deep", piezometers: ["P1", "P2", "P3"] }],
} as Section;
const HEADS = [
  { instrument: "river", level: 727 },
  { instrument: "P1", station: 0, level: 730 },
  { instrument: "P2", station: 148, level: 740 },
];
const lineWith = (third?: Partial<Head>, asFirstReleased = false) =>
  waterOf(
    section,
    third ? [...HEADS, { instrument: "P3", level: 0, ...third }] : HEADS,
    asFirstReleased,
  ).lines.deep!;

test.each([147, 148, 149])(
  "a nest's lower tip at station %d does not pull the line down",
  (station) => {
    const line = lineWith({ station, level: 728 });
    for (const x of [100, 148, 200])
      expect(elevationAt(line, x)).toBeCloseTo(elevationAt(lineWith(), x), 0);
  },
);

test("a dry pipe never lifts the line, and holds it down to its tip", () => {
  expect(lineWith({ station: 74, level: 746, dry: true })).toEqual(lineWith());
  expect(elevationAt(lineWith({ station: 74, level: 732, dry: true }), 74)).toBe(732);
});

test("an unused tip never lowers the line, and raises it to its head", () => {
  const unused = (level: number) =>
    elevationAt(lineWith({ instrument: "P9", station: 74, level, unused: true }), 74);
  expect([unused(720), unused(745)]).toEqual([735, 745]);
});

test("a tip beyond the toe carries the line out to itself, whichever way the bank faces", () => {
  const beyond = { instrument: "P3", station: 290, level: 737 };
  const line = lineWith(beyond);
  expect([elevationAt(line, 290, "left"), elevationAt(line, 291)]).toEqual([737, 727]);
  const mirrored = { ...section, ground: mirrorLine(section.ground), toe: -245 };
  const heads = [...HEADS, beyond].map((one) => ({ ...one, station: one.station && -one.station }));
  expect(elevationAt(waterOf(mirrored, heads).lines.deep!, -270)).toBeCloseTo(
    elevationAt(line, 270),
    9,
  );
});

test("an assessment of 0.1.0 keeps its line, which stopped at the toe", () => {
  expect(elevationAt(lineWith({ station: 290, level: 737 }, true), 270)).toBe(727);
});
