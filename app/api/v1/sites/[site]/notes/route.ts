import { listQuerySchema } from "@/lib/common/paging";
import { endpoint } from "@/lib/entry/http/endpoint";
import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import { addNote, listedNoteSchema, listNotes, noteSchema } from "@/lib/services/sites/notes";

export const GET = listEndpoint({
  summary: "Engineers' notes",
  query: listQuerySchema,
  name: "notes",
  item: listedNoteSchema,
  list: ({ actor, params, query }) => listNotes(actor, params.site, query),
});

export const POST = endpoint({
  summary: "Add a note",
  body: noteSchema,
  answer: listedNoteSchema,
  handle: ({ actor, params, body }) => addNote(actor, params.site, body),
});
