import { millisecondsInDay } from "date-fns/constants";
import { FormatError, quoted } from "../errors";
import { parseStamp, wallTimeOf, type DateOrder, type Stamp } from "./stamp";

export interface WrittenTime {
  line: number;
  time: string;
}

const ORDERS: DateOrder[] = ["dmy", "mdy", "ymd"];

/** The order spelt out in a heading such as "Date (dd/mm/yyyy)" or "Reading Date(m/d/y)". */
export function orderNamedIn(text: string): DateOrder | undefined {
  if (/\b(d+|j+|t+)[-/.]m+[-/.](y+|a+|j+)\b/i.test(text)) return "dmy";
  if (/\bm+[-/.]d+[-/.]y+\b/i.test(text)) return "mdy";
  return /\byy[-/.]m+[-/.]d+\b/i.test(text) ? "ymd" : undefined;
}

/** A logger that keeps its step across midnight shows which part of the date counts the days. */
function keepsStep([first, second, third]: Stamp[], order: DateOrder): boolean {
  const step = wallTimeOf(second, order) - wallTimeOf(first, order);
  const next = wallTimeOf(third, order) - wallTimeOf(second, order);
  return step !== 0 && Math.abs(step) <= millisecondsInDay / 4 && next === step;
}

interface Evidence {
  /** For each order, the first date that is impossible in it. */
  against: Partial<Record<DateOrder, WrittenTime>>;
  steady: Set<DateOrder>;
  /** The first date that reads differently day first and month first. */
  doubtful?: WrittenTime;
}

function weigh(times: Iterable<WrittenTime>): Evidence {
  const evidence: Evidence = { against: {}, steady: new Set() };
  let recent: Stamp[] = [];
  let previous = "";
  for (const written of times) {
    const stamp = written.time === previous ? undefined : parseStamp(written.time);
    previous = written.time;
    if (!stamp || stamp.order) continue;
    recent = [...recent.slice(-2), stamp];
    if (recent.at(-2)?.parts.every((part, i) => part === stamp.parts[i])) continue;
    const possible = ORDERS.filter((order) => !Number.isNaN(wallTimeOf(stamp, order)));
    if (possible.length === 0) continue;
    if (stamp.parts[0] !== stamp.parts[1]) evidence.doubtful ??= written;
    for (const order of ORDERS) {
      if (!possible.includes(order)) evidence.against[order] ??= written;
      else if (recent.length === 3 && keepsStep(recent, order)) evidence.steady.add(order);
    }
  }
  return evidence;
}

/** Settles day or month first from all of a file's dates, then from what the file declares. */
export function inferDateOrder(times: Iterable<WrittenTime>, declared?: DateOrder): DateOrder {
  const { against, steady, doubtful } = weigh(times);
  if (declared && !against[declared]) return declared;
  const steadyOrders = ORDERS.filter((order) => steady.has(order) && !against[order]);
  if (steadyOrders.length === 1) return steadyOrders[0];
  if (against.dmy && against.mdy) {
    throw new FormatError(
      `${quoted(against.dmy.time)} cannot have the day first, but ${quoted(against.mdy.time)} ` +
        `on line ${against.mdy.line} cannot have the month first.`,
      { line: against.dmy.line, option: "dateOrder" },
    );
  }
  if (against.dmy) return "mdy";
  if (against.mdy || !doubtful) return "dmy";
  throw new FormatError(
    `${quoted(doubtful.time)} could have the day first (dmy) or the month first (mdy), ` +
      "and no date in the file shows which.",
    { line: doubtful.line, option: "dateOrder" },
  );
}
