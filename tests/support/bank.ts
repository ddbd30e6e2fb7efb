/** St. Vital with one soil and two piezometers, on which the factors of safety are known. */
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";

const { ground, base, toe, layers, mechanisms } = ST_VITAL_SECTION;
const { piezometricSurface, ...clay } = layers[0];
const TIP = 714;

export const SECTION = {
  id: "A",
  ground,
  base,
  toe,
  layers: [{ ...clay, name: "Clay" }],
  riverGauge: "river",
  piezometricSurfaces: [{ id: "deep", piezometers: ["P1", "P2"] }],
  mechanisms: [mechanisms[0]],
};

export const BANK = {
  name: "East bank",
  timeZone: "America/Winnipeg",
  units: "us",
  instruments: [
    { id: "P1", kind: "pneumatic", section: "A", station: 0, tipElevation: TIP },
    { id: "P2", kind: "pneumatic", section: "A", station: 148, tipElevation: TIP },
    { id: "river", kind: "river-gauge", datum: 0 },
  ],
  sections: [SECTION],
  rules: [{ id: "safety", watch: { section: "A" }, below: { warning: 1.2, alarm: 1.1 } }],
};

/** Heads and river level in feet. Spencer gives 1.234 for the first and 1.075 for the second. */
export const WINTER = { P1: 732.8, P2: 732.4, river: 726.5 };
export const HIGH_HEADS = { P1: 738, P2: 737, river: 726.5 };

/** What a piezometer's gauge shows, in psi, at a total head in feet. */
export function gaugePressure(head: number) {
  return ((head - TIP) * 62.4) / 144;
}

const THIS_HOUR = Math.floor(Date.now() / 3_600_000) * 3_600_000;

/** Counted from the start of the hour in which the test file began, so that times repeat. */
export function hoursAgo(hours: number) {
  return new Date(THIS_HOUR - hours * 3_600_000).toISOString();
}

/** The entries for a round in which these heads and levels were found. */
export function round(time: string, levels: Record<string, number>) {
  return Object.entries(levels).map(([instrument, level]) =>
    instrument === "river"
      ? { instrument, time, value: level, unit: "ft" }
      : { instrument, time, value: gaugePressure(level), unit: "psi" },
  );
}
