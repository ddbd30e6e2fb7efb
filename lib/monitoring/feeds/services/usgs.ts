import { DAY } from "@/lib/common/time";
import { parseUsgsOgc } from "@/lib/monitoring/formats/series/usgs-ogc";
import { iso, nextOgcQuery, PAGE } from "./paging";
import type { GaugeService } from "./service";

export const usgs: GaugeService = {
  name: "USGS",
  station: { name: "Monitoring location", example: "USGS-05082500" },
  stationPattern: /^(USGS-)?\d{8,15}$/,
  sensor: {
    name: "Time series id",
    hint: "Only where the location has more than one stage sensor.",
  },
  reach: 1090 * DAY,
  credit: "Data from the U.S. Geological Survey.",
  url: "https://api.waterdata.usgs.gov/ogcapi/v1",
  takesKey: true,
  request: ({ station, sensor }, { from, to }) => ({
    path: "/collections/continuous/items",
    query: {
      monitoring_location_id: station.replace(/^(?=\d)/, "USGS-"),
      // Gage height.
      parameter_code: "00065",
      ...(sensor && { time_series_id: sensor }),
      time: `${iso(from)}/${iso(to)}`,
      limit: String(PAGE),
      f: "json",
    },
  }),
  nextQuery: nextOgcQuery,
  parse: parseUsgsOgc,
};
