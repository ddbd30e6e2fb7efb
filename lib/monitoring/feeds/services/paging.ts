/** What the services have in common in asking for levels, a page at a time. */
import { z } from "zod";

export const PAGE = 10_000;

export const iso = (time: number): string => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");

const ogcPage = z.object({
  features: z.array(z.unknown()),
  numberMatched: z.number().optional().catch(undefined),
  links: z.array(z.object({ rel: z.string().optional(), href: z.string() })).catch([]),
});

export function advanced(query: URLSearchParams, name: string, count: number): URLSearchParams {
  return new URLSearchParams({
    ...Object.fromEntries(query),
    [name]: String(Number(query.get(name)) + count),
  });
}

/** Only a `next` link's query is used, so that an answer cannot send requests to another host. */
export function nextOgcQuery(answer: unknown, query: URLSearchParams): URLSearchParams | null {
  const { features, links, numberMatched } = ogcPage.parse(answer);
  if (features.length === 0) return null;
  const next = links.find(({ rel }) => rel === "next");
  if (next) return new URLSearchParams(next.href.split("?")[1]);
  const seen = Number(query.get("offset")) + features.length;
  const hasMore = numberMatched === undefined ? features.length >= PAGE : seen < numberMatched;
  return hasMore && query.has("offset") ? advanced(query, "offset", features.length) : null;
}
