/** From what is typed in the boxes to entries, with whatever should be said of each first. */
import type { DeviceTime } from "@/components/shared/device/clock";
import type { Content } from "@/components/shared/device/outbox";
import { parseDecimal } from "@/lib/common/decimal";
import { barometerOf, type Gauge, kindOf } from "@/lib/monitoring/instruments/instrument";
import {
  type Derived,
  HEAD_UNITS,
  type RawReading,
  type ReadingState,
  type TemperatureUnit,
} from "@/lib/monitoring/instruments/readings/reading";
import type { ReadingEntry } from "@/lib/monitoring/site/entries";
import type { Round, Stop } from "@/lib/services/rounds/round";
import { type ChosenTime, secondAfter } from "../entry/chosen-time";
import { derive, findStop, isGaugeStop, lastTime } from "../entry/stops";
import { doubtAbout } from "./doubt";

export interface Units {
  unit: string;
  temperatureUnit: TemperatureUnit;
}

/** One instrument's boxes. The units are kept with the text, so that they cannot change under it. */
export interface GaugeDraft extends Units {
  value: string;
  state?: ReadingState;
  temperature: string;
  note: string;
  typed?: DeviceTime;
}

export interface ReadingsDraft {
  /** Without one, each reading has the time at which it was typed. */
  time?: ChosenTime;
  gauges: [id: string, draft: GaugeDraft][];
}

export const NO_READINGS: ReadingsDraft = { gauges: [] };

export interface Review {
  /** Why it cannot be saved. */
  problem?: string;
  /** Why it should be looked at again. */
  doubt?: string;
  derived?: Derived;
  content?: Content & { kind: "readings" };
}

export function blankDraft(round: Round, stop: Stop<Gauge>, remembered?: Units): GaugeDraft {
  const { instrument, lastReading } = stop;
  // Heads come from files. Nobody reads one off a gauge.
  const isOffered = (unit?: string | null): boolean =>
    kindOf(instrument).units.some((one) => one === unit) && !HEAD_UNITS.some((one) => one === unit);
  const unit =
    [remembered?.unit, lastReading?.unit].find(isOffered) ??
    kindOf(instrument).usualUnit[round.units];
  const temperatureUnit = remembered?.temperatureUnit ?? lastReading?.temperatureUnit ?? "C";
  return { value: "", unit, temperature: "", temperatureUnit, note: "" };
}

export function draftOf(entry: ReadingEntry, blank: GaugeDraft): GaugeDraft {
  const { value = "", temperature = "", state, note = "" } = entry;
  const { unit = blank.unit, temperatureUnit = blank.temperatureUnit } = entry;
  return { value: `${value}`, unit, state, temperature: `${temperature}`, temperatureUnit, note };
}

function isBlank({ value, state, temperature, note }: GaugeDraft): boolean {
  return !state && `${value}${temperature}${note}`.trim() === "";
}

/** A sheet's thermal correction is applied only to a raw reading. */
export function takesTemperature(gauge: Gauge, { unit, state }: GaugeDraft): boolean {
  return !state && (kindOf(gauge).thermometer?.units.includes(unit) ?? false);
}

/** A review of each instrument that has something typed, in walking order. */
export function reviewReadings(
  round: Round,
  { gauges }: ReadingsDraft,
  chosenTime?: number,
): Map<string, Review> {
  const typed = new Map(gauges.filter(([, draft]) => !isBlank(draft)));
  function review(stop: Stop | undefined): Review | undefined {
    const draft = stop && typed.get(stop.instrument.id);
    if (!draft || !isGaugeStop(stop)) return undefined;
    const air = review(findStop(round, barometerOf(stop.instrument)))?.derived?.level ?? undefined;
    return reviewOne(round, stop, draft, { chosenTime, air });
  }
  return new Map(
    round.stops.flatMap((stop) => {
      const result = review(stop);
      return result ? [[stop.instrument.id, result]] : [];
    }),
  );
}

function reviewOne(
  round: Round,
  stop: Stop<Gauge>,
  draft: GaugeDraft,
  { chosenTime, air }: { chosenTime?: number; air?: number },
): Review {
  const measured = measurementOf(stop.instrument, draft);
  if (typeof measured === "string") return { problem: measured };
  const time = chosenTime ?? secondAfter(lastTime(stop), draft.typed?.time ?? round.now);
  const reading: RawReading = { ...measured, time };
  const derived = derive(round, stop.instrument, reading, air);
  const entry = {
    instrument: stop.instrument.id,
    time: new Date(time).toISOString(),
    ...measured,
    note: draft.note.trim() || undefined,
  };
  const correction = chosenTime === undefined ? draft.typed?.correction : undefined;
  const doubt = doubtAbout(stop, reading, derived, round.units);
  return { derived, doubt, content: { kind: "readings", entry, correction } };
}

type Measurement = Omit<ReadingEntry, "instrument" | "time" | "note">;

/** Or why there is none. */
function measurementOf(gauge: Gauge, draft: GaugeDraft): Measurement | string {
  const { state, unit, temperatureUnit } = draft;
  if (state) return { state };
  if (draft.value.trim() === "") return 'Enter a value, or choose "No reading".';
  const value = parseDecimal(draft.value);
  if (value === null) return "Enter a number, such as 12.5 or 12,5.";
  if (!takesTemperature(gauge, draft) || draft.temperature.trim() === "") return { value, unit };
  const temperature = parseDecimal(draft.temperature);
  if (temperature === null) return "The temperature is not a number.";
  return { value, unit, temperature, temperatureUnit };
}
