/** How well a response forecasts readings that it was not fitted to. */
import { mean, quantile } from "d3-array";
import { changeBetween, fitResponse, type DailyValue, type Terms } from "./response";

/** A forecast from one reading to a later one. */
export interface ForecastError {
  lead: number;
  fitted: number;
  noChange: number;
}

const BLOCKS = 4;

/** Each quarter of the record is held out in turn, so that no season escapes the test. */
export function heldOutErrors(
  candidates: readonly Terms[],
  heads: readonly DailyValue[],
  longestLead: number,
): ForecastError[] {
  const size = Math.ceil(heads.length / BLOCKS);
  return Array.from({ length: BLOCKS }, (_, block) => {
    const heldOut = heads.slice(block * size, (block + 1) * size);
    const [response, terms] = fitResponse(candidates, heads.toSpliced(block * size, size));
    return heldOut.flatMap((from, i) =>
      heldOut
        .slice(i + 1, i + 1 + longestLead)
        .filter(({ day }) => day - from.day <= longestLead)
        .map((to) => ({
          lead: to.day - from.day,
          fitted: to.value - from.value - changeBetween(response, terms, from.day, to.day),
          noChange: to.value - from.value,
        })),
    );
  }).flat();
}

export function rootMeanSquare(errors: readonly number[]): number {
  return Math.sqrt(mean(errors, (error) => error ** 2) ?? NaN);
}

export const LEAST_FORECASTS = 20;

/**
 * For each lead from 0, the error that 95% of held-out forecasts stayed within. It never narrows
 * with the lead, and a lead with few forecasts borrows from the next longer ones.
 */
export function bandWidths(
  errors: readonly ForecastError[],
  kind: "fitted" | "noChange",
  longestLead: number,
): number[] {
  const byLead = errors.toSorted((a, b) => a.lead - b.lead);
  const widths = [0];
  for (let lead = 1; lead <= longestLead; lead++) {
    const first = byLead.findIndex((error) => error.lead >= lead);
    const start = Math.min(first < 0 ? Infinity : first, byLead.length - LEAST_FORECASTS);
    const longest = byLead[start + LEAST_FORECASTS - 1].lead;
    const like = byLead.slice(start).filter((error) => error.lead <= longest);
    const width = quantile(like, 0.95, (error) => Math.abs(error[kind])) ?? 0;
    widths.push(Math.max(width, widths[lead - 1]));
  }
  return widths;
}
