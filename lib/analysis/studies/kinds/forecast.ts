/** The factor of safety in the days to come, from the records of a site's own instruments. */
import { Refusal } from "@/lib/common/errors";
import { type Forecast, forecast, type ForecastOptions } from "../forecast/forecast";
import type { Progress } from "../progress";
import type { StudySite } from "../site";

function runAtSite(
  { time, model, modelWith, river, piezometers, thresholds }: StudySite,
  settings: Pick<ForecastOptions, "days" | "plan">,
  progress?: Progress,
): Forecast {
  if (river.length === 0) {
    throw new Refusal("invalid", "A forecast needs a river gauge on the section.");
  }
  return forecast(
    (level, heads) => modelWith(level, (one) => heads.get(one.instrument) ?? one.level),
    { ...settings, units: model.units, start: time, river, piezometers, thresholds },
    progress,
  );
}

export default { runAtSite };
