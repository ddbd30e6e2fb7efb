import { type LengthUnit, lengthUnitIn } from "@/lib/common/units";
import type { Survey } from "../result/types";

/** A readout's file may name a system of units in place of a unit. */
export function readoutUnitIn(text = ""): LengthUnit | undefined {
  const spelled = text
    .replaceAll("_", " ")
    .replace(/\bmetric\b/i, "m")
    .replace(/\b(?:english|imperial)\b/i, "ft");
  return lengthUnitIn(spelled);
}

export function depthUnitIn(text = ""): Survey["depthUnit"] | undefined {
  const unit = readoutUnitIn(text);
  return unit === "m" || unit === "ft" ? unit : undefined;
}
