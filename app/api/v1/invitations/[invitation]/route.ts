import { withdrawInvitation } from "@/lib/services/accounts/invitations";
import { endpoint } from "@/lib/entry/http/endpoint";

export const DELETE = endpoint({
  summary: "Withdraw an invitation",
  handle: ({ actor, params }) => withdrawInvitation(actor, params.invitation),
});
