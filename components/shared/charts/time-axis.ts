import { formatInZone } from "@/lib/common/format";
import { DAY, HOUR, MINUTE, type Span } from "@/lib/common/time";
import { firstInstantOf, wallTimeOf } from "@/lib/common/zone";
import type { Axis } from "./axis";

const UNITS = { year: 365.25 * DAY, month: 30.44 * DAY, day: DAY, hour: HOUR, minute: MINUTE };
type Unit = keyof typeof UNITS;

const STEPS = (
  [
    ["minute", [1, 5, 15, 30]],
    ["hour", [1, 3, 6, 12]],
    ["day", [1, 2, 5, 10, 15]],
    ["month", [1, 2, 3, 4, 6]],
    ["year", [1, 2, 5, 10, 20, 50, 100, 500]],
  ] as const
).flatMap(([unit, sizes]) => sizes.map((size) => ({ unit, size, length: size * UNITS[unit] })));

/** The wall time that is `n` units on from the start of the next larger unit. */
function nth(start: Date, unit: Unit, n: number): number {
  const [year, month, day] = [start.getUTCFullYear(), start.getUTCMonth(), start.getUTCDate()];
  if (unit === "year") return Date.UTC(Math.floor(year / 500) * 500 + n, 0);
  if (unit === "month") return Date.UTC(year, n);
  if (unit === "day") return Date.UTC(year, month, 1 + n);
  if (unit === "hour") return Date.UTC(year, month, day, n);
  return Date.UTC(year, month, day, start.getUTCHours(), n);
}

/** Days are counted afresh in each month, and none crowds the first of the next. */
function isRoundDay(day: number, size: number): boolean {
  if (size <= 2) return size === 1 || (day % 2 === 1 && day < 30);
  return day === 1 || (day % size === 0 && day < 30);
}

function label(time: number, unit: Unit, zone: string): string {
  const write = (pattern: string): string => formatInZone(time, zone, pattern);
  if (unit === "year") return write("yyyy");
  if (unit === "month") return write("M") === "1" ? write("yyyy") : write("MMM");
  return unit === "day" || write("HH:mm") === "00:00" ? write("d MMM") : write("HH:mm");
}

/** About `count` ticks at most, on round times of the site's own clock and calendar. */
export function timeAxis({ from, to }: Span, zone: string, count: number): Axis {
  const { unit, size } =
    STEPS.find(({ length }) => (to - from) / length <= count) ?? STEPS[STEPS.length - 1];
  const start = new Date(wallTimeOf(from, zone));
  const ticks = new Set<number>();
  for (let n = 0; ; n += unit === "day" ? 1 : size) {
    const wallTime = nth(start, unit, n);
    const time = firstInstantOf(wallTime, zone);
    if (!(time <= to)) break;
    const isRound = unit !== "day" || isRoundDay(new Date(wallTime).getUTCDate(), size);
    if (time >= from && isRound) ticks.add(time);
  }
  return { domain: [from, to], ticks: [...ticks], format: (time) => label(time, unit, zone) };
}
