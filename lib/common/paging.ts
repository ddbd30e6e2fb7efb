/** Lists in order of time, a page at a time. */
import { z } from "zod";
import { timeSchema } from "./schemas";
import { ALL_TIME, type Span } from "./time";

const LONGEST_PAGE = 50_000;

export const spanQuerySchema = z.object({ from: timeSchema.optional(), to: timeSchema.optional() });

export const listQuerySchema = spanQuerySchema.extend({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .default(1000)
    .transform((limit) => Math.min(limit, LONGEST_PAGE)),
  /** How many items at the page's first time were on earlier pages. */
  skip: z.coerce.number().int().min(0).max(1e9).default(0),
  order: z.enum(["oldest", "newest"]).default("oldest"),
});
type ListQuery = z.infer<typeof listQuerySchema>;

export interface Page<Item> {
  items: Item[];
  /** What to change in the query for the next page, where there is one. */
  next?: { from?: string; to?: string; skip: number };
}

export function spanOf({ from, to }: { from?: string; to?: string }): Span {
  return { from: from ? Date.parse(from) : ALL_TIME.from, to: to ? Date.parse(to) : ALL_TIME.to };
}

/** What to ask the database for, in the words of its client. */
export interface Slice {
  time: { gte: Date; lte: Date };
  /** For the time, and for whatever breaks its ties. */
  order: "asc" | "desc";
  skip: number;
  take: number;
}

/** One page of a list. `read` is asked for one item more, which shows whether another follows. */
export async function pageOf<Item extends { time: Date }>(
  query: ListQuery,
  read: (slice: Slice) => Promise<Item[]>,
): Promise<Page<Item>> {
  const span = spanOf(query);
  const [order, edge] =
    query.order === "oldest" ? (["asc", "from"] as const) : (["desc", "to"] as const);
  const found = await read({
    time: { gte: new Date(span.from), lte: new Date(span.to) },
    order,
    skip: query.skip,
    take: query.limit + 1,
  });
  const items = found.slice(0, query.limit);
  if (found.length === items.length) return { items };
  const time = found[query.limit].time.getTime();
  const skippedBefore = span[edge] === time ? query.skip : 0;
  const skip = skippedBefore + items.filter((item) => item.time.getTime() === time).length;
  return { items, next: { [edge]: new Date(time).toISOString(), skip } };
}
