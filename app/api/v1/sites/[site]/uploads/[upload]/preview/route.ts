import { reportSchema } from "@/lib/domain/imports/report";
import { endpoint } from "@/lib/http/endpoint";
import { importSettingsSchema } from "@/lib/imports/settings";
import { inThread } from "@/lib/imports/threads";

export const POST = endpoint({
  summary: "What importing an uploaded file would do, and what must be settled first",
  body: importSettingsSchema,
  answer: reportSchema,
  handle: ({ actor, params, body }) =>
    inThread("previewUpload", actor, params.site, params.upload, body),
});
