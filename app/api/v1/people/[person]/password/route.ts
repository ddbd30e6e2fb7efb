import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { resetPassword } from "@/lib/services/accounts/password";

export const POST = endpoint({
  summary: "Give a person a new random password, and sign them out everywhere",
  answer: z.object({ password: z.string() }),
  handle: ({ actor, params }) => resetPassword(actor, params.person),
});
