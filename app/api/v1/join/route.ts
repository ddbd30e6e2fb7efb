import { cookieAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import { join, joinSchema } from "@/lib/services/accounts/join";
import { startSession } from "@/lib/services/accounts/session";

export const POST = endpoint({
  summary: "Use an invitation to make an account, and sign in",
  body: joinSchema,
  open: true,
  handle: async ({ body }) => cookieAnswer(await startSession(await join(body))),
});
