import { withdrawInvitation } from "@/lib/accounts/invitations";
import { endpoint } from "@/lib/http/endpoint";

export const DELETE = endpoint({
  summary: "Withdraw an invitation",
  handle: ({ actor, params }) => withdrawInvitation(actor, params.invitation),
});
