import { endpoint } from "@/lib/entry/http/endpoint";
import { reportSchema } from "@/lib/monitoring/mapping/report";
import { importSettingsSchema } from "@/lib/services/imports/settings";
import { inThread } from "@/lib/services/imports/threads";

export const POST = endpoint({
  summary: "What importing an uploaded file would do, and what must be settled first",
  body: importSettingsSchema,
  answer: reportSchema,
  handle: ({ actor, params, body }) =>
    inThread("previewUpload", actor, params.site, params.upload, body),
});
