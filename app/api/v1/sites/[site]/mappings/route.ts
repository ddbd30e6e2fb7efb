import { z } from "zod";
import { columnSchema, linkSchema } from "@/lib/domain/imports/columns";
import { readOptionsSchema } from "@/lib/formats/options";
import { endpoint } from "@/lib/http/endpoint";
import { listMappings } from "@/lib/imports/mappings";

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
