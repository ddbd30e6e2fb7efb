import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { readOptionsSchema } from "@/lib/monitoring/formats/cells/options";
import { columnSchema, linkSchema } from "@/lib/monitoring/mapping/columns";
import { listMappings } from "@/lib/services/imports/mappings";

export const GET = endpoint({
  summary: "The mappings of columns to instruments that imports have saved",
  answer: z.object({
    mappings: z.array(
      z.object({
        name: z.string(),
        columns: z.array(columnSchema),
        links: z.array(linkSchema),
        options: readOptionsSchema,
      }),
    ),
  }),
  handle: async ({ actor, params }) => ({ mappings: await listMappings(actor, params.site) }),
});
