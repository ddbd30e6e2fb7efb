import { endpoint } from "@/lib/entry/http/endpoint";
import { revokeToken } from "@/lib/services/accounts/tokens";

export const DELETE = endpoint({
  summary: "Revoke a token, by its id",
  handle: ({ actor, params }) => revokeToken(actor, params.token),
});
