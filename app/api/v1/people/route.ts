import { listPeople } from "@/lib/accounts/people";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "Everyone who has an account",
  handle: async ({ actor }) => ({ people: await listPeople(actor) }),
});
