import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import {
  createToken,
  listedTokenSchema,
  listTokens,
  newTokenSchema,
} from "@/lib/services/accounts/tokens";

export const GET = endpoint({
  summary: "The tokens that have not been revoked",
  answer: z.object({ tokens: z.array(listedTokenSchema) }),
  handle: async ({ actor }) => ({ tokens: await listTokens(actor) }),
});

export const POST = endpoint({
  summary: "Create a token, which is shown this once",
  body: newTokenSchema,
  answer: z.object({ id: z.int(), token: z.string() }),
  handle: ({ actor, body }) => createToken(actor, body),
});
