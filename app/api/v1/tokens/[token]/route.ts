import { revokeToken } from "@/lib/services/accounts/tokens";
import { endpoint } from "@/lib/entry/http/endpoint";

export const DELETE = endpoint({
  summary: "Revoke a token, by its id",
  handle: ({ actor, params }) => revokeToken(actor, params.token),
});
