import { listQuerySchema } from "@/lib/common/paging";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { listImports } from "@/lib/imports/list";
import { receiveFile } from "@/lib/imports/receive";
import { settingsFromText, textSettingsSchema } from "@/lib/imports/settings";
import { inThread } from "@/lib/imports/threads";

export const GET = endpoint({
  summary: "Past imports, including those that were undone",
  query: listQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("imports", await listImports(actor, params.site, query), request),
});

export const POST = endpoint({
  summary: "Import the file that is the body: all or nothing, and harmless to repeat",
  query: textSettingsSchema,
  async handle({ actor, params, query, request }) {
    const bytes = await receiveFile(actor, params.site, request);
    const map = new URL(request.url).searchParams.getAll("map");
    const { settings, dryRun } = settingsFromText({ ...query, map });
    return inThread(dryRun ? "previewImport" : "importFile", actor, params.site, bytes, settings);
  },
});
