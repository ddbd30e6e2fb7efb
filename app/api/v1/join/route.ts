import { join, joinSchema } from "@/lib/accounts/join";
import { startSession } from "@/lib/accounts/session";
import { cookieAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const POST = endpoint({
  summary: "Use an invitation to make an account, and sign in",
  body: joinSchema,
  open: true,
  handle: async ({ body }) => cookieAnswer(await startSession(await join(body))),
});
