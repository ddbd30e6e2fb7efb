import { endpoint } from "@/lib/http/endpoint";
import { importedSchema } from "@/lib/http/import-answers";
import { importSettingsSchema } from "@/lib/imports/settings";
import { inThread } from "@/lib/imports/threads";

export const POST = endpoint({
  summary: "Import an uploaded file: all or nothing, and harmless to repeat",
  body: importSettingsSchema,
  answer: importedSchema,
  handle: ({ actor, params, body }) =>
    inThread("importUpload", actor, params.site, params.upload, body),
});
