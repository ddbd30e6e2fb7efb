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
export type ListQuery = z.infer<typeof listQuerySchema>;

export interface Page<Item> {
  items: Item[];
  /** What to change in the query for the next page, where there is one. */
  next?: { from?: string; to?: string; skip: number };
}

export function spanOf({ from, to }: { from?: string; to?: string }): Span {
  return { from: from ? Date.parse(from) : ALL_TIME.from, to: to ? Date.parse(to) : ALL_TIME.to };
}

export function directionOf({ order }: ListQuery): "asc" | "desc" {
  return order === "oldest" ? "asc" : "desc";
}

/** The rows to ask for: one more than a page, which shows whether another follows. */
export function rowsOf({ skip, limit }: ListQuery): { skip: number; take: number } {
  return { skip, take: limit + 1 };
}

export function pageOf<Item extends { time: Date }>(rows: Item[], query: ListQuery): Page<Item> {
  const items = rows.slice(0, query.limit);
  if (rows.length === items.length) return { items };
  const edge = query.order === "oldest" ? "from" : "to";
  const time = rows[query.limit].time.getTime();
  const skippedBefore = spanOf(query)[edge] === time ? query.skip : 0;
  const skip = skippedBefore + items.filter((item) => item.time.getTime() === time).length;
  return { items, next: { [edge]: new Date(time).toISOString(), skip } };
}
