import { accessSchema } from "@/lib/accounts/access";
import { removePerson, setAccess } from "@/lib/accounts/people";
import { endpoint } from "@/lib/http/endpoint";

export const PUT = endpoint({
  summary: "Set a person's role and sites",
  body: accessSchema,
  handle: ({ actor, params, body }) => setAccess(actor, params.person, body),
});

export const DELETE = endpoint({
  summary: "Remove a person",
  handle: ({ actor, params }) => removePerson(actor, params.person),
});
