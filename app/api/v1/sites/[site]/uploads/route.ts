import { z } from "zod";
import { endpoint } from "@/lib/http/endpoint";
import { receiveFile } from "@/lib/imports/receive";
import { addUpload } from "@/lib/imports/uploads";

export const POST = endpoint({
  summary: "Keep the file that is the body for a day, to preview and import",
  answer: z.object({ id: z.string() }),
  handle: async ({ actor, params, request }) =>
    addUpload(actor, params.site, await receiveFile(actor, params.site, request)),
});
