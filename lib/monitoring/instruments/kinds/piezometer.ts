/** What every kind of piezometer shares. Each supplies the pressure at its tip. */
import { isLengthUnit, LENGTH_UNITS, PRESSURE_UNITS } from "@/lib/common/units";
import {
  type Conditions,
  type Derived,
  HEAD_UNITS,
  ifPossible,
  type Measured,
  metres,
} from "../readings/reading";
import { coordinate, FORTNIGHT, gaugeFields, USUAL_PRESSURE, WATER_CHECKS } from "./common";

/** In kPa. */
export const ATMOSPHERE = 101.325;
/** From a vacuum to a kilometre of water. */
const POSSIBLE = [-ATMOSPHERE, 10_000];

interface Tip {
  tipElevation: number;
}

export const piezometerFields = { ...gaugeFields, station: coordinate, tipElevation: coordinate };

export const TIP_FIELD = {
  type: "number",
  key: "tipElevation",
  label: "Tip elevation",
  signed: true,
} as const;

export const PIEZOMETER = {
  measures: "pore-pressure",
  quantities: { tipElevation: "length" },
  level: { name: "Total head", shortName: "Head", quantity: "length" },
  staleAfter: FORTNIGHT,
  usualId: (count: number): string => `P${count}`,
  units: [...PRESSURE_UNITS, ...LENGTH_UNITS, ...HEAD_UNITS],
  usualUnit: USUAL_PRESSURE,
  readingName(unit: string): string {
    if (unit.endsWith("-elevation")) return "total head";
    return isLengthUnit(unit) || unit.endsWith("-head") ? "water above tip" : "pressure";
  },
  lengthMeaning: (unit: string): string => `pressure, ${unit} of water`,
  zero: ({ tipElevation }: Tip): number => tipElevation,
  checks: WATER_CHECKS,
} as const;

type Reduction<T> = (piezometer: T, reading: Measured, conditions: Conditions) => Derived;

/** Total head = tip elevation + u / γw, from a reduction whose `level` is u in kPa. */
export function totalHeadFrom<T extends Tip>(porePressure: Reduction<T>): Reduction<T> {
  return (piezometer, reading, conditions) => {
    const reduce = reading.unit.includes("-") ? fromHead : porePressure;
    const { level: pressure, flags } = reduce(piezometer, reading, conditions);
    if (pressure === null) return { level: null, flags };
    const level = piezometer.tipElevation + pressure / conditions.waterUnitWeight;
    return ifPossible(pressure, POSSIBLE, { level, flags });
  };
}

/** A reading in one of the `HEAD_UNITS` needs no calibration. */
function fromHead(tip: Tip, { value, unit }: Measured, { waterUnitWeight }: Conditions): Derived {
  const [lengthUnit, reference] = unit.split("-");
  const datum = reference === "elevation" ? tip.tipElevation : 0;
  return { level: (metres(value, lengthUnit) - datum) * waterUnitWeight, flags: [] };
}
