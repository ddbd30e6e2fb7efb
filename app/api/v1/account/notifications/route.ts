import { endpoint } from "@/lib/entry/http/endpoint";
import { subscriptionSchema } from "@/lib/monitoring/rules/subscription";
import {
  getSubscription,
  ownSubscriptionSchema,
  saveSubscription,
} from "@/lib/services/notifications/subscription";

export const GET = endpoint({
  summary: "What the signed-in person is emailed",
  answer: ownSubscriptionSchema,
  handle: ({ actor }) => getSubscription(actor),
});

export const PUT = endpoint({
  summary: "Choose your sites and lowest level",
  body: subscriptionSchema,
  handle: ({ actor, body }) => saveSubscription(actor, body),
});
