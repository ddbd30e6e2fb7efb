import { z } from "zod";
import { resetPassword } from "@/lib/services/accounts/password";
import { endpoint } from "@/lib/entry/http/endpoint";

export const POST = endpoint({
  summary: "Give a person a new random password, and sign them out everywhere",
  answer: z.object({ password: z.string() }),
  handle: ({ actor, params }) => resetPassword(actor, params.person),
});
