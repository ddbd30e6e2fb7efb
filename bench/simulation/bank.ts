/** A simulated bank: years of river levels, the true heads that follow them, and its true factor. */
import { randomUniform } from "d3-random";
import { analyze } from "@/lib/analysis/stability";
import { ALL_TIME, DAY, HOUR } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { convertSection } from "@/lib/monitoring/site/convert";
import { buildModel } from "@/lib/monitoring/site/model";
import type { RevisionInForce } from "@/lib/monitoring/site/revisions";
import type { Section } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import { ramp } from "@/lib/services/example/simulation/noise";
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";

export type Random = (low: number, high: number) => number;

export function randomFrom(source: () => number): Random {
  const unit = randomUniform.source(source)();
  return (low, high) => low + (high - low) * unit();
}

export const START = Date.UTC(2001, 0);
/** The truth is kept at this step, and runs straight between. */
const STEP = 6 * HOUR;

/** St. Vital's winter levels, in metres. The river comes first. */
export const GAUGES = [
  { id: "river", winter: 221.5, station: undefined, mostGain: 0 },
  { id: "P1", winter: 223.3, station: 0, mostGain: 0.1 },
  { id: "P2", winter: 223.3, station: 25, mostGain: 0.45 },
  { id: "P3", winter: 223.2, station: 45, mostGain: 0.7 },
];

const { piezometricSurface, ...clay } = ST_VITAL_SECTION.layers[0];
export const SECTION: Section = convertSection(
  {
    ...ST_VITAL_SECTION,
    layers: [clay],
    piezometricSurfaces: [{ id: "deep", piezometers: GAUGES.slice(1).map(({ id }) => id) }],
    mechanisms: ST_VITAL_SECTION.mechanisms.slice(0, 1),
  },
  toSi("us"),
);
export const REVISION: RevisionInForce = {
  number: 1,
  effectiveFrom: null,
  section: SECTION,
  ...ALL_TIME,
};

function engineFactor(levels: number[]): number {
  const heads = GAUGES.map(({ id, station }, i) => ({ instrument: id, station, level: levels[i] }));
  const model = buildModel(
    { units: "si" },
    SECTION,
    SECTION.mechanisms[0],
    waterOf(SECTION, heads),
  );
  return analyze(model).results[0].factorOfSafety ?? NaN;
}

const WINTER = GAUGES.map(({ winter }) => winter);
const WINTER_FACTOR = engineFactor(WINTER);
/** The engine's factor is all but exponential in each level, and a million analyses would take too long. */
const SLOPES = WINTER.map(
  (level, i) => Math.log(engineFactor(WINTER.with(i, level + 2)) / WINTER_FACTOR) / 2,
);

function relativeFactor(levels: readonly number[]): number {
  return Math.exp(levels.reduce((sum, level, i) => sum + SLOPES[i] * (level - WINTER[i]), 0));
}

export interface Bank {
  end: number;
  /** When each year's flood crests, and when its summer pool is drawn down. */
  falls: number[];
  level(gauge: number, time: number): number;
  factorOf(levels: readonly number[]): number;
  factorAt(time: number): number;
}

/** `lowest` is the true factor of safety on its worst day. `tide` is an amplitude, in metres. */
export function simulateBank(random: Random, years: number, lowest: number, tide: number): Bank {
  const { levels: river, falls } = riverOf(random, years);
  const series = [river, ...GAUGES.slice(1).map((gauge) => headsOf(random, river, gauge))];
  function level(gauge: number, time: number): number {
    const place = (time - START) / STEP;
    const [before, after = before] = [
      series[gauge][Math.floor(place)],
      series[gauge][Math.ceil(place)],
    ];
    const swing =
      tide &&
      tide *
        (gauge === 0 ? 1 : GAUGES[gauge].mostGain / 3) *
        Math.sin((2 * Math.PI * time) / (12.42 * HOUR));
    return before + (after - before) * (place % 1) + swing;
  }
  const relativeAt = (time: number): number => relativeFactor(GAUGES.map((_, i) => level(i, time)));
  const strength =
    lowest / river.reduce((low, _, i) => Math.min(low, relativeAt(START + i * STEP)), Infinity);
  return {
    end: START + (river.length - 1) * STEP,
    falls,
    level,
    factorOf: (levels) => strength * relativeFactor(levels),
    factorAt: (time) => strength * relativeAt(time),
  };
}

/** A spring flood, a summer pool with freshets, and a drawdown in the autumn. */
function riverOf(random: Random, years: number): { levels: number[]; falls: number[] } {
  const [levels, falls]: number[][] = [[], []];
  const pool = random(0, 2);
  let weather = 0;
  for (let year = 0; year < years; year++) {
    const [start, rise, crest] = [random(80, 110), random(5, 14), pool + random(1, 4.5)];
    const [peak, recession] = [start + rise + random(2, 12), random(10, 42)];
    const [drawdown, emptying] = [random(290, 320), random(4, 12)];
    const [freshet, height] = [random(170, 270), random(0, 1.5)];
    falls.push(...[peak, drawdown].map((day) => START + (365 * year + day) * DAY));
    for (let day = 0; day < 365; day += STEP / DAY) {
      weather = 0.99 * weather + random(-0.025, 0.025);
      const flood = crest * ramp(day, start, rise) - (crest - pool) * ramp(day, peak, recession);
      const storm = height * (ramp(day, freshet, 1.5) - ramp(day, freshet + 2, 7));
      levels.push(WINTER[0] + flood + storm - pool * ramp(day, drawdown, emptying) + weather);
    }
  }
  return { levels, falls };
}

/** A head follows the river by a quick lag and a slow one, and wet spells of its own. */
function headsOf(
  random: Random,
  river: number[],
  { winter, mostGain }: (typeof GAUGES)[number],
): number[] {
  const [gain, quickShare] = [random(0.4, 1) * mostGain, random(0.3, 0.8)];
  const [quickPace, slowPace] = [random(3, 8), random(25, 60)].map((days) => STEP / (days * DAY));
  let [quick, slow, rain] = [0, 0, 0];
  return river.map((level) => {
    quick += (level - WINTER[0] - quick) * quickPace;
    slow += (level - WINTER[0] - slow) * slowPace;
    rain = 0.992 * rain + (random(0, 1) < 0.01 ? random(0, 0.25) : 0);
    return winter + gain * (quickShare * quick + (1 - quickShare) * slow) + rain;
  });
}
