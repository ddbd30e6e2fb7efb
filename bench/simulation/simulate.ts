/** One seeded site, watched for years, and scored against the truth. */
import { randomLcg } from "d3-random";
import { DAY, HOUR, MINUTE } from "@/lib/common/time";
import type { Input } from "@/lib/monitoring/evidence/evidence";
import { checksOf, type Gauge, isPiezometer } from "@/lib/monitoring/instruments/instrument";
import { surprises } from "@/lib/monitoring/instruments/readings/quality";
import { levelOf, severity } from "@/lib/monitoring/rules/decide";
import { type Bank, GAUGES, type Random, randomFrom, simulateBank, START } from "./bank";
import { type Fault, FAULTS, inject } from "./faults";
import { gaugesOf, type Programme, PROGRAMMES, readBank, type Simulated } from "./programmes";
import { RULE, type Verdict, Watcher } from "./watcher";

export const YEARS = 4;
const CHECK_EVERY = 12 * HOUR;
/** A factor this near a threshold may be on either side of it, by the readings' own noise. */
const NOISE = 0.02;
/** The truth is in breach below this, which is midway between the warning and the alarm. */
const BREACH = 1.15;

export interface Lapse {
  kind: "shown as Normal" | "ended in breach" | "missed";
  time: number;
  /** What hid the truth: a fault that could be seen, one that could not yet, or the wait for a reading. */
  cause: "seen" | "unseen" | "between readings";
  fault?: string;
}

export interface Score {
  programme: string;
  /** It never falls to an advisory, and its instruments are sound. */
  isSafe: boolean;
  lowest: number;
  pages: number[];
  faults: Fault[];
  /** For each breach that people were told of, how long that took. */
  noticed: number[];
  lapses: Lapse[];
}

/** Even seeds are safe banks. Odd ones fall to a warning or worse, with a fault at most drawdowns. */
export function simulateSite(
  seed: number,
  watch?: (verdict: Verdict, truth: number) => void,
): Score {
  const random = randomFrom(randomLcg((seed * 0.618_033_988_75) % 1));
  const names = Object.keys(PROGRAMMES);
  const name = names[(seed >> 1) % names.length];
  const programme = PROGRAMMES[name];
  const isSafe = seed % 2 === 0;
  const lowest = isSafe ? random(1.3, 1.6) : random(1, 1.14);
  const bank = simulateBank(random, YEARS, lowest, programme.tide ?? 0);
  const gauges = gaugesOf(random, programme);
  const series = readBank(random, bank, programme);
  const sound = series.flat().sort(byArrival);
  const faults = isSafe ? [] : spoil(random, bank, programme, gauges, series);
  series.forEach((readings, i) => flag(gauges[i], readings));

  const score: Score = {
    programme: name,
    isSafe,
    lowest,
    pages: [],
    faults,
    noticed: [],
    lapses: [],
  };
  const factorOf = (inputs: readonly Input[]): number =>
    bank.factorOf(
      GAUGES.map(({ id, winter }) => inputs.find((one) => one.instrument === id)?.level ?? winter),
    );
  const watcher = new Watcher(gauges, factorOf, programme.download !== undefined);
  const [arrivals, soundArrivals] = [series.flat().sort(byArrival), sound].map(arrivalsOf);
  const judge = judgeFor(score, programme);
  const known = GAUGES.map(({ winter }) => winter);
  for (let now = START + 2 * MINUTE; now <= sound[sound.length - 1].enteredAt; now += CHECK_EVERY) {
    for (const { gauge, truth, level } of soundArrivals(now))
      if (level !== null) known[gauge] = truth;
    const verdict = watcher.check(
      arrivals(now).sort((a, b) => a.time - b.time),
      now,
    );
    judge(now, verdict, bank.factorAt(now), bank.factorOf(known));
    watch?.(verdict, bank.factorAt(now));
  }
  return score;
}

function byArrival(a: Simulated, b: Simulated): number {
  return a.enteredAt - b.enteredAt || a.time - b.time;
}

/** Gives the readings that have arrived since it was last asked. */
function arrivalsOf(readings: Simulated[]): (now: number) => Simulated[] {
  let next = 0;
  return (now) => {
    const from = next;
    while (next < readings.length && readings[next].enteredAt <= now) next++;
    return readings.slice(from, next);
  };
}

/** A fault begins around a fall of the river, when it matters most, and nobody mends it for weeks. */
function spoil(
  random: Random,
  bank: Bank,
  programme: Programme,
  gauges: Gauge[],
  series: Simulated[][],
): Fault[] {
  const pick = <T>(choices: T[]): T => choices[Math.floor(random(0, choices.length))];
  // A pipe has no seal to leak.
  const names = Object.keys(FAULTS).filter(
    (name) => !(programme.freezes && /leak|psi|thermo/.test(name)),
  );
  return bank.falls.flatMap((fall) => {
    if (random(0, 1) < 0.25) return [];
    const name = pick(names);
    const index = pick(
      { river: [0], piezometer: [1, 2, 3], either: [0, 0, 1, 2, 3] }[FAULTS[name].of],
    );
    const gauge = gauges[index];
    const from = fall + random(-25, 15) * DAY;
    const span = { from, to: from + random(30, 90) * DAY };
    const every = index === 0 ? programme.river : (programme.download ?? programme.heads);
    const tip = isPiezometer(gauge) ? gauge.tipElevation : NaN;
    const { fault, readings } = inject(name, series[index], span, tip, 4 * every + HOUR);
    series[index] = readings;
    return fault;
  });
}

/** As storing a reading does. */
function flag(gauge: Gauge, readings: Simulated[]): void {
  const checks = checksOf(gauge);
  let previous: { time: number; level: number } | undefined;
  for (const reading of readings) {
    const { time, level } = reading;
    if (level === null) continue;
    reading.flags.push(...surprises({ time, level }, previous, checks));
    previous = { time, level };
  }
}

/** `known` is the factor that sound readings, as far as they have arrived, would give. */
function judgeFor(
  score: Score,
  programme: Programme,
): (now: number, verdict: Verdict, truth: number, known: number) => void {
  let breach: { from: number; to: number; isTold: boolean; cause: Lapse } | undefined;
  let wasNormal = false;
  // A tide takes the truth in and out of breach, and a download tells of it up to a fortnight late.
  const afterwards = programme.download ? 2 * programme.download : 2 * DAY;
  return (time, { status, was, level, paged, isOpen }, truth, known) => {
    if (paged) score.pages.push(time);
    const fault = score.faults.find(({ from, to }) => from <= time && time < to);
    const lapse = (kind: Lapse["kind"], threshold: number): Lapse => {
      if (known >= threshold - NOISE) return { kind, time, cause: "between readings" };
      return {
        kind,
        time,
        cause: !fault || time >= fault.seenAt ? "seen" : "unseen",
        fault: fault?.name,
      };
    };
    const isNormal = status === "normal" && truth < 1.2;
    if (isNormal && !wasNormal) score.lapses.push(lapse("shown as Normal", 1.3));
    wasNormal = isNormal && score.lapses.at(-1)?.cause === lapse("shown as Normal", 1.3).cause;
    const hasEnded = was && was !== "advisory" && severity(level) < severity(was);
    if (hasEnded && severity(levelOf(RULE, truth + NOISE)) >= severity(was)) {
      score.lapses.push(lapse("ended in breach", RULE.below?.[was] ?? NaN));
    }
    if (truth < BREACH) {
      const cause = lapse("missed", 1.2);
      breach ??= { from: time, to: time, isTold: false, cause };
      breach.to = time;
      if (breach.cause.cause !== "seen" && cause.cause !== "between readings") breach.cause = cause;
    }
    if (!breach) return;
    if (!breach.isTold && (paged || isOpen)) score.noticed.push(time - breach.from);
    breach.isTold ||= paged || isOpen;
    if (time - breach.to <= afterwards) return;
    if (!breach.isTold) score.lapses.push(breach.cause);
    breach = undefined;
  };
}
