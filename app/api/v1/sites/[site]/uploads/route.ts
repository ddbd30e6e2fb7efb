import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { receiveFile } from "@/lib/services/imports/receive";
import { addUpload } from "@/lib/services/imports/uploads";

export const POST = endpoint({
  summary: "Keep the file that is the body for a day, to preview and import",
  takesFile: true,
  answer: z.object({ id: z.string() }),
  handle: async ({ actor, params, request }) =>
    addUpload(actor, params.site, await receiveFile(actor, params.site, request)),
});
