/** What is wrong with a reading whatever its value: a flag, a failed correction, a fast clock. */
import { MINUTE } from "@/lib/common/time";
import { barometerOf, type Gauge } from "@/lib/monitoring/instruments/instrument";
import type { Flag } from "@/lib/monitoring/instruments/readings/reading";
import type { Caveat, GaugeRecord, Reading, Records } from "./record";

const FAST_CLOCK = 5 * MINUTE;
/** In °C. Ground water does not change by this much between two readings. */
const TEMPERATURE_JUMP = 15;

/**
 * A tide or a flood's crest passes the default limits on rate and spikes, so those flags only ask
 * for the reading to be judged more closely. A limit that an engineer has set is final.
 */
function isFinal({ checks }: Gauge, flag: Flag): boolean {
  if (flag === "rate") return checks?.ratePerDay !== undefined;
  if (flag === "spike") return checks?.spike !== undefined;
  if (flag === "flat") return checks?.flatHours !== undefined;
  return flag === "range" || flag === "no-temperature" || flag === "no-barometer";
}

export function noteCaveats(
  gauge: Gauge,
  records: Records,
  record: GaugeRecord,
  reading: Reading,
): void {
  const { time, stamp = time, flags, celsius } = reading;
  const isAccepted = flags.includes("accepted");
  const found: Caveat[] = flags.filter((flag) => isFinal(gauge, flag));
  if (stamp - time > FAST_CLOCK) found.push("clock");
  const air = records[barometerOf(gauge) ?? ""];
  if (air && (air.anomaly || air.caveats.some((one) => one !== "clock"))) found.push("barometer");
  if (celsius != null) {
    const hasJumped = Math.abs(celsius - (record.celsius ?? celsius)) > TEMPERATURE_JUMP;
    if (hasJumped && !isAccepted) found.push("thermometer");
    else record.celsius = celsius;
  }
  if (found.length + record.caveats.length + record.excused.length === 0) return;
  record.excused = isAccepted ? found : record.excused.filter((one) => found.includes(one));
  record.caveats = found.filter((one) => !record.excused.includes(one));
  record.caveatsSince = record.caveats.length > 0 ? (record.caveatsSince ?? time) : undefined;
}
