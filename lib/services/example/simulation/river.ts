import { millisecondsInDay } from "date-fns/constants";
import { ramp, uniform, wander } from "./noise";

export const WINTER_LEVEL = 726.75;

const APRIL = 3;
const NOVEMBER = 10;
/** As in November 1968, when the gates at Lockport were opened. */
const DRAWDOWN = { feet: 5.5, days: 9 };

/** The river's geodetic level in feet. Every year starts and ends at the winter level. */
export function riverLevel(time: number): number {
  const year = new Date(time).getUTCFullYear();
  const daysSince = (month: number): number => (time - Date.UTC(year, month)) / millisecondsInDay;
  const floodDay = daysSince(APRIL) - uniform("break-up", year, 0, 14);
  const summer = uniform("summer level", year, 6.1, 6.8);
  const rise = flood(floodDay, year, summer) - drawdown(daysSince(NOVEMBER), summer);

  // Ice holds the river steady; open water answers to wind and rain.
  const openWater = ramp(rise, 0, summer);
  const day = time / millisecondsInDay;
  const weather = 0.2 * wander("river", day / 12) + 0.25 * openWater * wander("rain", day / 2.5);
  return WINTER_LEVEL + rise + weather;
}

/** Shaped like 1969's: most of the rise in nine days, and the crest on the twentieth. */
function flood(day: number, year: number, summer: number): number {
  // Alternate years draw from different ranges, so that any two years show two unlike floods.
  const crest = year % 2 === 1 ? uniform("crest", year, 18.5, 20) : uniform("crest", year, 15, 17);
  const recession = uniform("recession", year, 21, 42);
  const rising = 0.9 * ramp(day, 0, 9) + 0.1 * ramp(day, 5, 15);
  return crest * rising - (crest - summer) * ramp(day, 20, recession);
}

function drawdown(day: number, summer: number): number {
  const tail = (summer - DRAWDOWN.feet) * ramp(day, DRAWDOWN.days / 2, 21);
  return DRAWDOWN.feet * ramp(day, 0, DRAWDOWN.days) + tail;
}
