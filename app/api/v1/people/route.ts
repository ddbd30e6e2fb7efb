import { z } from "zod";
import { listPeople, personSchema } from "@/lib/services/accounts/people";
import { endpoint } from "@/lib/entry/http/endpoint";

export const GET = endpoint({
  summary: "Everyone who has an account",
  answer: z.object({ people: z.array(personSchema) }),
  handle: async ({ actor }) => ({ people: await listPeople(actor) }),
});
