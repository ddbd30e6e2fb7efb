import { changePassword, passwordChangeSchema } from "@/lib/accounts/password";
import { startSession } from "@/lib/accounts/session";
import { cookieAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const PUT = endpoint({
  summary: "Change your own password, and end your other sessions",
  body: passwordChangeSchema,
  handle: async ({ actor, body, client }) =>
    cookieAnswer(await startSession(await changePassword(actor, body, client))),
});
