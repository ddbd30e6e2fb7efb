import { invitationSchema, invite, listInvitations } from "@/lib/accounts/invitations";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "The invitations that are still open",
  handle: async ({ actor }) => ({ invitations: await listInvitations(actor) }),
});

export const POST = endpoint({
  summary: "Make a one-time link with which a person joins",
  body: invitationSchema,
  handle: ({ actor, body }) => invite(actor, body),
});
