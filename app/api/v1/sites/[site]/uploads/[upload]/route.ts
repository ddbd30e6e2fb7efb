import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { getUpload } from "@/lib/services/imports/uploads";

export const GET = endpoint({
  summary: "How far the import of an uploaded file has come",
  answer: z.object({
    id: z.string(),
    size: z.int(),
    progress: z.number().nullable().describe("From 0 to 1 while its readings are being stored."),
  }),
  handle: ({ actor, params }) => getUpload(actor, params.site, params.upload),
});
