import { createToken, listTokens, newTokenSchema } from "@/lib/accounts/tokens";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "The tokens that have not been revoked",
  handle: async ({ actor }) => ({ tokens: await listTokens(actor) }),
});

export const POST = endpoint({
  summary: "Create a token, which is shown this once",
  body: newTokenSchema,
  handle: ({ actor, body }) => createToken(actor, body),
});
