import { z } from "zod";
import { spanQuerySchema } from "./paging";
import { DAY, type Span } from "./time";

export const chartQuerySchema = spanQuerySchema.extend({
  /** How many equal parts to thin the span to. Each keeps its lowest and its highest point. */
  buckets: z.coerce.number().int().min(1).max(5000).default(200),
});

/** In milliseconds. From half a day up it is whole days, which are summarised in advance. */
export function bucketWidth({ from, to }: Span, buckets: number): number {
  const width = Math.max(1, Math.ceil((to - from) / buckets));
  return width >= DAY / 2 ? Math.ceil(width / DAY) * DAY : width;
}
