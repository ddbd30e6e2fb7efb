import { endpoint } from "@/lib/http/endpoint";
import { removeNote } from "@/lib/notes/notes";

export const DELETE = endpoint({
  summary: "Remove a note",
  handle: ({ actor, params }) => removeNote(actor, params.site, params.note),
});
