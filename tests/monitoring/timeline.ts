/** A site on the pure core, to which days of readings are played. Levels are in metres. */
import { START } from "@/bench/simulation/bank";
import { type Verdict, Watcher } from "@/bench/simulation/watcher";
import { DAY } from "@/lib/common/time";
import type { Input } from "@/lib/monitoring/evidence/evidence";
import type { Reading } from "@/lib/monitoring/evidence/record";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";

export const TIP = 217;
export const SAFE = { river: 221.5, P1: 222, P2: 222, P3: 222 };
export const ALARM = { ...SAFE, P3: 226.5 };

type Levels = Record<string, number | Partial<Reading>>;

/** 1.45 when safe, and 1.09 in alarm. */
function factorOf(inputs: readonly Input[]) {
  const slopes = { river: 0.07, P1: -0.01, P2: -0.02, P3: -0.08 };
  return inputs.reduce((factor, { instrument, level }) => {
    const id = instrument as keyof typeof SAFE;
    return factor + slopes[id] * (level - SAFE[id]);
  }, 1.45);
}

export const timeOf = (day: number) => START + Math.round(day * DAY);

export function site(changes: Record<string, object> = {}) {
  const gauges = Object.keys({ ...SAFE, ...changes }).map((id, i) => ({
    ...(id === "river"
      ? { id, kind: "river-gauge", datum: 220 }
      : {
          id,
          ...(id in SAFE && {
            kind: "pneumatic",
            section: "A",
            station: 15 * i,
            tipElevation: TIP,
          }),
        }),
    ...changes[id],
  })) as Gauge[];
  const watcher = new Watcher(gauges, factorOf);
  const pages: number[] = [];
  let count = 0;

  /** Checks the site on a day, with any readings of that day. No plain level repeats exactly. */
  function on(day: number, levels: Levels = {}) {
    const time = timeOf(day);
    const noise = 0.004 * Math.sin(++count);
    const readings = Object.entries(levels).map(([instrument, given]) => ({
      ...{ instrument, time, enteredAt: time, level: null, flags: [] },
      ...(typeof given === "number" ? { level: given + noise } : given),
    }));
    const verdict = watcher.check(readings, time);
    if (verdict.paged) pages.push(day);
    return summaryOf(verdict);
  }

  /** Reads the site from one day to another, and gives how it stands at the end. */
  function every(
    step: number,
    from: number,
    to: number,
    levels: Levels | ((day: number) => Levels),
  ) {
    const days = Array.from(
      { length: Math.round((to - from) / step) + 1 },
      (_, i) => from + i * step,
    );
    return days.map((day) => on(day, typeof levels === "function" ? levels(day) : levels)).at(-1)!;
  }
  return { on, every, pages };
}

function summaryOf({ status, level, assessment }: Verdict) {
  const doubts = assessment.doubts.map(({ instrument, cause }) => `${instrument} ${cause}`);
  return { ...assessment, status, level, doubts, bounds: assessment.adverse };
}

/** Rises by so many metres from day 0 to day 10, and has fallen back by day 40. */
export function flood(day: number, height = 4) {
  return height * Math.max(0, Math.min(day / 10, 1, (40 - day) / 25));
}
