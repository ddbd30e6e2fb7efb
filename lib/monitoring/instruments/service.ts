import { HOUR } from "@/lib/common/time";
import { type Instrument, kindOf } from "./instrument";

/** How long after its last reading an instrument counts as quiet, in milliseconds. */
export function staleAfter(instrument: Instrument): number {
  const { staleAfterHours } = instrument;
  return staleAfterHours === undefined ? kindOf(instrument).staleAfter : staleAfterHours * HOUR;
}

export function inService({ outOfService = [] }: Instrument, time: number): boolean {
  return !outOfService.some(
    ({ from, until }) => time >= Date.parse(from) && (!until || time < Date.parse(until)),
  );
}
