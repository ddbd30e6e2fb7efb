import { formatQuantity } from "@/lib/common/format";
import { fromSi, isLengthUnit, unitOf, type UnitSystem } from "@/lib/common/units";
import { type Gauge, isPiezometer, levelQuantity } from "@/lib/monitoring/instruments/instrument";

const LEVEL_NAMES: Partial<Record<Gauge["kind"], string>> = {
  "river-gauge": "Level",
  "rain-gauge": "Rain",
  barometer: "Air pressure",
};

/** What the number in the box is, which for a pipe depends on the unit. */
export function measureName(gauge: Gauge, unit: string): string {
  if (gauge.kind === "river-gauge") return "gauge height";
  if (gauge.kind === "rain-gauge") return "rainfall";
  if (!isPiezometer(gauge)) return "air pressure";
  if (unit.endsWith("-elevation")) return "total head";
  if ("topOfPipe" in gauge && isLengthUnit(unit)) return "depth to water";
  if (unit === "digits" || unit === "Hz") return "reading";
  return isLengthUnit(unit) || unit.endsWith("-head") ? "water above tip" : "pressure";
}

/** A level or a change of one, given in SI: "732.80 ft". */
export function levelText(gauge: Gauge, level: number, units: UnitSystem): string {
  const quantity = levelQuantity(gauge);
  return formatQuantity(fromSi(units)(level, quantity), unitOf(quantity, units));
}

/** "Head 732.80 ft". */
export function describeLevel(gauge: Gauge, level: number, units: UnitSystem): string {
  return `${LEVEL_NAMES[gauge.kind] ?? "Head"} ${levelText(gauge, level, units)}`;
}
