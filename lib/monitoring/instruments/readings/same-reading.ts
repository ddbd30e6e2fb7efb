import { isLengthUnit, isPressureUnit, KILOPASCALS_IN, METRES_IN } from "@/lib/common/units";
import type { RawReading } from "./reading";

type Entry = Pick<RawReading, "value" | "unit" | "state">;

function inSi(value: number, unit: string): [number, string] {
  if (isLengthUnit(unit)) return [value * METRES_IN[unit], "m"];
  if (isPressureUnit(unit)) return [value * KILOPASCALS_IN[unit], "kPa"];
  return [value, unit];
}

/** Whether two entries say the same thing, in whichever units they were written. */
export function isSameReading(a: Entry, b: Entry): boolean {
  if (a.value == null || b.value == null) return (a.state ?? null) === (b.state ?? null);
  const [[first, firstUnit], [second, secondUnit]] = [
    inSi(a.value, a.unit ?? ""),
    inSi(b.value, b.unit ?? ""),
  ];
  return firstUnit === secondUnit && Math.abs(first - second) <= 1e-9 * Math.abs(first);
}
