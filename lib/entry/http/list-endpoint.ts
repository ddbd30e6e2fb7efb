import { z } from "zod";
import type { Page } from "@/lib/common/paging";
import { type Call, type Description, endpoint, type Endpoint, type SchemaOf } from "./endpoint";

/** A route that answers with a page under its plural name, and the address of the next page. */
export function listEndpoint<Schema extends z.ZodType, Item extends z.output<Schema>>({
  name,
  item,
  list,
  ...description
}: Description & {
  name: string;
  item: SchemaOf<Item, Schema>;
  list(call: Call): Promise<Page<Item>>;
}): Endpoint {
  const next = z.string().optional().describe("The address of the next page, where there is one.");
  const answer: z.ZodType<object> = z.object({ [name]: z.array(item), next });
  return endpoint({
    ...description,
    answer,
    async handle(call): Promise<object> {
      const page = await list(call);
      return { [name]: page.items, next: page.next && addressOf(page.next, call.request) };
    },
  });
}

function addressOf(next: NonNullable<Page<unknown>["next"]>, request: Request): string {
  const { pathname, searchParams } = new URL(request.url);
  for (const [key, value] of Object.entries(next)) searchParams.set(key, String(value));
  if (next.skip === 0) searchParams.delete("skip");
  return `${pathname}?${searchParams}`;
}
