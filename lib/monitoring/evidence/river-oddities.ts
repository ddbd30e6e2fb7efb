/** Whether a river gauge's latest value is at odds with its record, and with the heads beside it. */
import { DAY } from "@/lib/common/time";
import type { Gauge } from "@/lib/instruments/instrument";
import { type Case, TOLERANCE } from "./head-oddities";
import { daysBetween, type GaugeRecord, type Oddity, type Reference } from "./record";
import { FAR_FROM_BANK, isFarFromBank, type Surroundings } from "./surroundings";

/** What a river can do in a day, until its record shows more. */
export const USUAL_FASTEST = 3;
/** A step this large to a level never seen is a wrong unit or datum, unless the heads respond. */
const LEAP = 3;
/** No river is this far beyond both its bank and its record. */
const OUT_OF_REACH = 5;
/** Heads respond when one rises by this share of the river's rise. */
const RESPONSE = 0.1;
/** A freshet is over in this time. A level that sinks back more slowly may hold an offset. */
const FRESHET = 7 * DAY;

/** A high river holds the bank up, so it is a rise that is the change for the better. */
export function riverOddity(one: Case<Gauge>): [Oddity, Reference] | undefined {
  const { record, last, trusted } = one;
  const { oddity } = record;
  if (oddity?.kind === "better") return isBorneOut(one, oddity) ? undefined : [oddity, trusted];
  const { time, level } = last;
  const rate = Math.max(USUAL_FASTEST, 2 * record.fastestRise, 2 * record.fastestFall);
  const reach = TOLERANCE + rate * daysBetween(trusted.time, time);
  if (level < trusted.level - reach) {
    return [{ kind: "worse", time, level, limit: trusted.level - reach }, trusted];
  }
  const unseen = Math.max(trusted.level + LEAP, (record.range?.high ?? level) + 2 * TOLERANCE);
  const limit = Math.min(trusted.level + reach, unseen);
  if (level <= limit || headsRespond(one, level)) return undefined;
  return [{ kind: "better", time, level, limit }, trusted];
}

function isBorneOut(one: Case<Gauge>, oddity: Oddity): boolean {
  const { last, trusted } = one;
  const jump = oddity.level - trusted.level;
  const goesOnRising = last.level > oddity.level + jump / 4 && last.time - oddity.time <= FRESHET;
  const isBack =
    last.level <= oddity.limit && (last.time - oddity.time <= FRESHET || last.step <= -jump / 3);
  return goesOnRising || isBack || headsRespond(one, oddity.level);
}

function headsRespond({ records, trusted }: Case<Gauge>, level: number): boolean {
  const least = Math.max(TOLERANCE / 3, RESPONSE * (level - trusted.level));
  return Object.entries(trusted.others).some(
    ([id, before]) => (records[id]?.last?.level ?? before) - before >= least,
  );
}

/** A dead gauge's code, or a slip of the unit or datum that no water could explain. */
export function isImpossible(around: Surroundings, record: GaugeRecord, level: number): boolean {
  const { range } = record;
  if (range && level >= range.low && level <= range.high) return false;
  if (isFarFromBank(around, level)) return true;
  const { gauge, bank } = around;
  if (gauge.kind !== "river-gauge" || !range) return false;
  const margin = bank ? OUT_OF_REACH : FAR_FROM_BANK;
  const [low, high] = [bank?.bed ?? range.low, bank?.crest ?? range.high];
  return level < Math.min(low, range.low) - margin || level > Math.max(high, range.high) + margin;
}
