import { formatQuantity } from "@/lib/common/format";
import { fromSi, unitOf, type UnitSystem } from "@/lib/common/units";
import { type Gauge, kindOf, levelQuantity } from "@/lib/monitoring/instruments/instrument";

/** A level or a change of one, given in SI: "732.80 ft". */
export function levelText(gauge: Gauge, level: number, units: UnitSystem): string {
  const quantity = levelQuantity(gauge);
  return formatQuantity(fromSi(units)(level, quantity), unitOf(quantity, units));
}

/** "Head 732.80 ft". */
export function describeLevel(gauge: Gauge, level: number, units: UnitSystem): string {
  return `${kindOf(gauge).level.shortName} ${levelText(gauge, level, units)}`;
}
