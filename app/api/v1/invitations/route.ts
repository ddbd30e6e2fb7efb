import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import {
  invitationSchema,
  invite,
  listedInvitationSchema,
  listInvitations,
} from "@/lib/services/accounts/invitations";

export const GET = endpoint({
  summary: "The invitations that are still open",
  answer: z.object({ invitations: z.array(listedInvitationSchema) }),
  handle: async ({ actor }) => ({ invitations: await listInvitations(actor) }),
});

export const POST = endpoint({
  summary: "Make a one-time link with which a person joins",
  body: invitationSchema,
  answer: z.object({ link: z.url() }),
  handle: ({ actor, body }) => invite(actor, body),
});
