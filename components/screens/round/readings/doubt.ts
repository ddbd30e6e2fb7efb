import { formatAge } from "@/lib/common/format";
import type { UnitSystem } from "@/lib/common/units";
import { checksOf, type Gauge } from "@/lib/monitoring/instruments/instrument";
import { groundTemperature } from "@/lib/monitoring/instruments/readings/calibration";
import { type TimedLevel, surprises } from "@/lib/monitoring/instruments/readings/quality";
import type { Derived, RawReading } from "@/lib/monitoring/instruments/readings/reading";
import type { Stop } from "@/lib/services/rounds/round";
import { describeLevel, levelText } from "./wording";

/** Over weeks a daily rate allows anything, even a slipped decimal point. This many spikes do not. */
const SPIKES_IN_A_LEAP = 3;

/** Why a reading should be looked at again before it is saved, if it should. */
export function doubtAbout(
  { instrument, lastLevel }: Stop<Gauge>,
  reading: RawReading,
  { level, flags }: Derived,
  units: UnitSystem,
): string | undefined {
  if (reading.state) return undefined;
  if (flags.includes("uncalibrated"))
    return "It has no calibration for this time, so gives no head.";
  if (level === null) return "This is physically impossible. It would be kept, but not used.";
  if (reading.temperature != null && groundTemperature(reading) === null) {
    return "The temperature cannot be right, and would not be used.";
  }
  const found = { time: reading.time, level };
  const subject = describeLevel(instrument, level, units);
  if (flags.includes("range") || surprises(found, undefined, checksOf(instrument)).length > 0) {
    return `${subject} is outside the expected range.`;
  }
  if (!lastLevel || !isLeap(instrument, found, lastLevel)) return undefined;
  const size = levelText(instrument, Math.abs(level - lastLevel.level), units);
  const when = reading.time < lastLevel.time ? "" : ` (${formatAge(lastLevel.time, reading.time)})`;
  return `${subject} is ${size} ${level > lastLevel.level ? "above" : "below"} the last one${when}.`;
}

/** A backdated reading comes before the last one. */
function isLeap(gauge: Gauge, found: TimedLevel, last: TimedLevel): boolean {
  const { spike = Infinity, ratePerDay } = checksOf(gauge);
  const [earlier, later] = found.time < last.time ? [found, last] : [last, found];
  const isTooFast = surprises(later, earlier, { ratePerDay }).length > 0;
  return isTooFast || Math.abs(found.level - last.level) > SPIKES_IN_A_LEAP * spike;
}
