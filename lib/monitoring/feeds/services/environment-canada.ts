import { DAY } from "@/lib/common/time";
import { parseGeomet } from "@/lib/monitoring/formats/series/geomet";
import { iso, nextOgcQuery, PAGE } from "./paging";
import type { GaugeService } from "./service";

export const environmentCanada: GaugeService = {
  name: "Environment Canada",
  station: { name: "Station number", example: "05OJ015" },
  stationPattern: /^\d{2}[A-Z]{2}\d{3}$/,
  reach: 30 * DAY,
  credit: "Data from Environment and Climate Change Canada.",
  url: "https://api.weather.gc.ca",
  request: ({ station }, { from }) => ({
    path: "/collections/hydrometric-realtime/items",
    query: {
      STATION_NUMBER: station,
      datetime: `${iso(from)}/..`,
      sortby: "DATETIME",
      limit: String(PAGE),
      offset: "0",
      f: "json",
    },
  }),
  nextQuery: nextOgcQuery,
  parse(answer) {
    const findings = parseGeomet(answer);
    return { ...findings, series: findings.series.filter(({ unit }) => unit === "m") };
  },
};
