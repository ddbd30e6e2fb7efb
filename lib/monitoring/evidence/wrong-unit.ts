/** Whether a reading only makes sense in the unit that its gauge was read in before. */
import { isLengthUnit, isPressureUnit, KILOPASCALS_IN, METRES_IN } from "@/lib/common/units";
import { type Gauge, isPiezometer, kindOf } from "@/lib/monitoring/instruments/instrument";
import { type ReadingUnderReview, type FoundAnomaly, TOLERANCE } from "./under-review";

/** A change for the better goes on being wrong while it keeps the new unit, whatever the water does. */
export function unitAnomaly({
  gauge,
  record,
  last,
  trusted,
}: ReadingUnderReview<Gauge>): FoundAnomaly | undefined {
  const { time, level, unit } = last;
  if (!unit || !trusted.unit || unit === trusted.unit) return undefined;
  if (record.anomaly?.unit === unit) return [record.anomaly, trusted];
  const zero = kindOf(gauge).zero?.(gauge, unit, time) ?? NaN;
  const meant = zero + (level - zero) * ratioOf(trusted.unit, unit);
  const gain = isPiezometer(gauge) ? trusted.level - level : level - trusted.level;
  if (!(gain > TOLERANCE && Math.abs(meant - trusted.level) < gain / 2)) return undefined;
  return [{ kind: "better", time, level, limit: trusted.level, unit }, trusted];
}

/** NaN between units of different kinds. */
function ratioOf(a: string, b: string): number {
  if (isLengthUnit(a) && isLengthUnit(b)) return METRES_IN[a] / METRES_IN[b];
  return isPressureUnit(a) && isPressureUnit(b) ? KILOPASCALS_IN[a] / KILOPASCALS_IN[b] : NaN;
}
