/** Readings as they were entered. Every page loads this, so it imports only types. */
import type {
  RawReading,
  ReadingState,
  TemperatureUnit,
} from "@/lib/monitoring/instruments/readings/reading";

export const STATE_WORDS: Record<ReadingState, string> = {
  dry: "Dry",
  frozen: "Frozen",
  submerged: "Submerged",
  "no-reading": "No reading",
};

export const TEMPERATURE_SIGNS: Record<TemperatureUnit, string> = { C: "°C", F: "°F", ohm: "Ω" };

/** "8.15 psi", or "Frozen". Seven digits hold all that a readout shows. */
export function describeReading({ value, unit, state }: Omit<RawReading, "time">): string {
  if (value == null) return STATE_WORDS[state ?? "no-reading"];
  return `${Number(value.toPrecision(7))}\u00a0${unit}`.replace(/^-/, "−");
}
