import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { listPeople, personSchema } from "@/lib/services/accounts/people";

export const GET = endpoint({
  summary: "Everyone who has an account",
  answer: z.object({ people: z.array(personSchema) }),
  handle: async ({ actor }) => ({ people: await listPeople(actor) }),
});
