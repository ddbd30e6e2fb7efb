/** Whether a barometer's latest value is more than weather. It moves every head that it corrects. */
import { HOUR } from "@/lib/common/time";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import type { ReadingUnderReview, FoundAnomaly } from "./under-review";

/** In kPa: what the deepest storms do at once, in each further hour, and in all. */
const WEATHER = { atOnce: 1.5, hourly: 0.5, most: 9 };

/** Either way, it stays in doubt until it steps back. */
export function airAnomaly({
  record,
  last,
  trusted,
}: ReadingUnderReview<Gauge>): FoundAnomaly | undefined {
  const { time, level, before } = last;
  const { anomaly } = record;
  if (anomaly?.kind === "better") {
    const isBack = (before.level - level) / (anomaly.level - trusted.level) >= 2 / 3;
    return isBack ? undefined : [anomaly, trusted];
  }
  const reach = WEATHER.atOnce + (WEATHER.hourly * (time - trusted.time)) / HOUR;
  if (Math.abs(level - trusted.level) <= Math.min(reach, WEATHER.most)) return undefined;
  return [{ kind: "better", time, level, limit: trusted.level }, trusted];
}
