import { listQuerySchema } from "@/lib/common/paging";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { addNote, listNotes, noteSchema } from "@/lib/notes/notes";

export const GET = endpoint({
  summary: "Engineers' notes",
  query: listQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("notes", await listNotes(actor, params.site, query), request),
});

export const POST = endpoint({
  summary: "Add a note",
  body: noteSchema,
  handle: ({ actor, params, body }) => addNote(actor, params.site, body),
});
