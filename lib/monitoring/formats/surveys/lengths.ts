import type { LengthUnit } from "@/lib/common/units";
import type { Survey } from "../result/types";

const SPELLINGS: [LengthUnit, RegExp][] = [
  ["mm", /\b(?:mm|millimet(?:er|re)s?)\b/i],
  ["cm", /\b(?:cm|centimet(?:er|re)s?)\b/i],
  ["m", /\b(?:m|met(?:er|re)s?|metric)\b/i],
  ["ft", /\b(?:ft|feet|foot|english|imperial)\b/i],
  ["in", /\b(?:in|inch(?:es)?)\b/i],
];

export function lengthUnitIn(text = ""): LengthUnit | undefined {
  return SPELLINGS.find(([, words]) => words.test(text.replaceAll("_", " ")))?.[0];
}

export function depthUnitIn(text = ""): Survey["depthUnit"] | undefined {
  const unit = lengthUnitIn(text);
  return unit === "m" || unit === "ft" ? unit : undefined;
}
