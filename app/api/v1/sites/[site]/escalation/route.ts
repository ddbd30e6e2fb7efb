import { endpoint } from "@/lib/entry/http/endpoint";
import {
  escalationSchema,
  getEscalation,
  listedEscalationSchema,
  saveEscalation,
} from "@/lib/services/notifications/escalation";

export const GET = endpoint({
  summary: "The recipients of a site's alerts, and when an alarm repeats and escalates",
  answer: listedEscalationSchema,
  handle: ({ actor, params }) => getEscalation(actor, params.site),
});

export const PUT = endpoint({
  summary: "Set when an unacknowledged alarm repeats and escalates, and to whom",
  body: escalationSchema,
  handle: ({ actor, params, body }) => saveEscalation(actor, params.site, body),
});
