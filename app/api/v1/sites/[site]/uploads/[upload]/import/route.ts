import { endpoint } from "@/lib/entry/http/endpoint";
import { importedSchema } from "@/lib/entry/http/import-answers";
import { importSettingsSchema } from "@/lib/services/imports/settings";
import { inThread } from "@/lib/services/imports/threads";

export const POST = endpoint({
  summary: "Import an uploaded file: all or nothing, and harmless to repeat",
  body: importSettingsSchema,
  answer: importedSchema,
  handle: ({ actor, params, body }) =>
    inThread("importUpload", actor, params.site, params.upload, body),
});
