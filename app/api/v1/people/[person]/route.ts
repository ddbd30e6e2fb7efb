import { endpoint } from "@/lib/entry/http/endpoint";
import { accessSchema } from "@/lib/services/accounts/access";
import { removePerson, setAccess } from "@/lib/services/accounts/people";

export const PUT = endpoint({
  summary: "Set a person's role and sites",
  body: accessSchema,
  handle: ({ actor, params, body }) => setAccess(actor, params.person, body),
});

export const DELETE = endpoint({
  summary: "Remove a person",
  handle: ({ actor, params }) => removePerson(actor, params.person),
});
