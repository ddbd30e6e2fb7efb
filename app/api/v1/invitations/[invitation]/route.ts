import { endpoint } from "@/lib/entry/http/endpoint";
import { withdrawInvitation } from "@/lib/services/accounts/invitations";

export const DELETE = endpoint({
  summary: "Withdraw an invitation",
  handle: ({ actor, params }) => withdrawInvitation(actor, params.invitation),
});
