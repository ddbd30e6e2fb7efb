import { endpoint } from "@/lib/entry/http/endpoint";
import { removeNote } from "@/lib/services/sites/notes";

export const DELETE = endpoint({
  summary: "Remove a note",
  handle: ({ actor, params }) => removeNote(actor, params.site, params.note),
});
