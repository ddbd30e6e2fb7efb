import { revokeToken } from "@/lib/accounts/tokens";
import { endpoint } from "@/lib/http/endpoint";

export const DELETE = endpoint({
  summary: "Revoke a token, by its id",
  handle: ({ actor, params }) => revokeToken(actor, params.token),
});
