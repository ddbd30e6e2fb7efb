/** Whether a reading only makes sense in the unit that its gauge was read in before. */
import { isLengthUnit, isPressureUnit, KILOPASCALS_IN, METRES_IN } from "@/lib/common/units";
import { calibrationAt } from "@/lib/instruments/calibration";
import { type Gauge, isPiezometer } from "@/lib/instruments/instrument";
import { type Case, TOLERANCE } from "./head-anomalies";

/** It goes on being wrong for as long as it keeps the new unit, whatever the water does meanwhile. */
export function hasWrongUnit({ gauge, record, last, trusted }: Case<Gauge>): boolean {
  const [unit, usual] = [last.unit, trusted.unit];
  if (!unit || !usual || unit === usual) return false;
  if (record.anomaly?.unit === unit) return true;
  const zero = zeroOf(gauge, unit, last.time);
  const meant = zero + (last.level - zero) * ratioOf(usual, unit);
  const change = Math.abs(last.level - trusted.level);
  return change > TOLERANCE && Math.abs(meant - trusted.level) < change / 2;
}

/** NaN between units of different kinds. */
function ratioOf(a: string, b: string): number {
  if (isLengthUnit(a) && isLengthUnit(b)) return METRES_IN[a] / METRES_IN[b];
  return isPressureUnit(a) && isPressureUnit(b) ? KILOPASCALS_IN[a] / KILOPASCALS_IN[b] : NaN;
}

/** The level that a reading of zero gives. */
function zeroOf(gauge: Gauge, unit: string, time: number): number {
  if (gauge.kind === "river-gauge") return (calibrationAt(gauge.calibrations, time) ?? gauge).datum;
  if ("topOfPipe" in gauge && isLengthUnit(unit)) {
    return (calibrationAt(gauge.calibrations, time) ?? gauge).topOfPipe;
  }
  return isPiezometer(gauge) ? gauge.tipElevation : NaN;
}
