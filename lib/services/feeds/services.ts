/** How to ask each gauge service for levels, and how to turn its pages. */
import { z } from "zod";
import type { Span } from "@/lib/common/time";
import type { GaugeService, Source } from "@/lib/monitoring/feeds/feed";
import {
  type Findings,
  parseEnvironmentAgency,
  parseGeomet,
  parseUsgsOgc,
} from "@/lib/monitoring/formats";

const PAGE = 10_000;

export interface Protocol {
  /** The first page's path and query, below the service's address. */
  request(source: Source, span: Span): { path: string; query: Record<string, string> };
  nextQuery(answer: unknown, query: URLSearchParams): URLSearchParams | null;
  parse(answer: unknown): Findings;
}

const iso = (time: number): string => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");

const ogcPage = z.object({
  features: z.array(z.unknown()),
  numberMatched: z.number().optional().catch(undefined),
  links: z.array(z.object({ rel: z.string().optional(), href: z.string() })).catch([]),
});

const agencyPage = z.object({
  items: z.array(z.unknown()).catch([]),
  meta: z.object({ limit: z.number() }).catch({ limit: PAGE }),
});

function advanced(query: URLSearchParams, name: string, count: number): URLSearchParams {
  return new URLSearchParams({
    ...Object.fromEntries(query),
    [name]: String(Number(query.get(name)) + count),
  });
}

/** Only a `next` link's query is used, so that an answer cannot send requests to another host. */
function nextOgcQuery(answer: unknown, query: URLSearchParams): URLSearchParams | null {
  const { features, links, numberMatched } = ogcPage.parse(answer);
  if (features.length === 0) return null;
  const next = links.find(({ rel }) => rel === "next");
  if (next) return new URLSearchParams(next.href.split("?")[1]);
  const seen = Number(query.get("offset")) + features.length;
  const hasMore = numberMatched === undefined ? features.length >= PAGE : seen < numberMatched;
  return hasMore && query.has("offset") ? advanced(query, "offset", features.length) : null;
}

export const PROTOCOLS: Record<GaugeService, Protocol> = {
  eccc: {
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
  },
  usgs: {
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
  },
  ea: {
    request: ({ station }, { from }) => ({
      path: `/id/measures/${station}/readings`,
      query: { since: iso(from), _sorted: "", _limit: String(PAGE) },
    }),
    nextQuery(answer, query) {
      const { items, meta } = agencyPage.parse(answer);
      return items.length > 0 && items.length >= meta.limit
        ? advanced(query, "_offset", items.length)
        : null;
    },
    parse(answer) {
      const findings = parseEnvironmentAgency(answer);
      return { ...findings, series: findings.series.map((one) => ({ ...one, unit: "m" })) };
    },
  },
};
