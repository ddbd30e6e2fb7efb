import type { Span } from "@/lib/common/time";
import { isLengthUnit } from "@/lib/common/units";
import { GAUGE_SERVICES, type Source } from "@/lib/monitoring/feeds/feed";
import type { Series } from "@/lib/monitoring/formats";
import { settings } from "@/lib/platform/runtime/settings";
import type { NewReading } from "@/lib/services/readings/rows";
import { FeedError, getJson, type RequestLimits } from "./request";

/** Far more than any service's reach can fill, so a service that pages in a circle is caught. */
const MOST_PAGES = 200;

/** A station's readings in a span, oldest first. It gives all of the pages or fails. */
export async function fetchLevels(
  source: Source,
  span: Span,
  limits: RequestLimits,
): Promise<NewReading[]> {
  const service = GAUGE_SERVICES[source.service];
  const { url: address, key } = settings().feed(source.service);
  const apiKey = service.takesKey ? key : undefined;
  const first = service.request(source, span);
  const url = new URL(address + first.path);
  const byTime = new Map<number, NewReading>();
  let query: URLSearchParams | null = new URLSearchParams(first.query);
  for (let pages = 0; query; pages++) {
    if (pages === MOST_PAGES) throw new FeedError("The service's pages do not come to an end.");
    url.search = query.toString();
    const answer = await getJson(url, apiKey, limits);
    const { series } = service.parse(answer);
    if (series.length > 1)
      throw new FeedError("The station has more than one stage sensor. Name the one to follow.");
    for (const reading of series.flatMap(readingsOf)) byTime.set(reading.time, reading);
    query = service.nextQuery(answer, query);
  }
  return [...byTime.values()]
    .filter(({ time }) => time >= span.from && time <= span.to)
    .sort((a, b) => a.time - b.time);
}

/** A time for which the service gives two values is left out, as neither can be trusted. */
function readingsOf({ times, values, states, conflicts, unit }: Series): NewReading[] {
  if (times.length > 0 && !isLengthUnit(unit ?? "")) {
    throw new FeedError(`The station's levels are in "${unit}", which is not a length.`);
  }
  const readings = [
    ...states,
    ...Array.from(times, (time, i) => ({ time, value: values[i], unit })),
  ];
  const doubtful = new Set(conflicts);
  return readings.filter(({ time }) => !doubtful.has(time));
}
