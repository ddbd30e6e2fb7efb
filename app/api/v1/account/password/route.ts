import { cookieAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import { changePassword, passwordChangeSchema } from "@/lib/services/accounts/password";
import { startSession } from "@/lib/services/accounts/session";

export const PUT = endpoint({
  summary: "Change your own password, and end your other sessions",
  body: passwordChangeSchema,
  handle: async ({ actor, body, client }) =>
    cookieAnswer(await startSession(await changePassword(actor, body, client))),
});
