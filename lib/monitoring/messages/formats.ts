import type { Message } from "./message";
import { slackBody } from "./slack";
import { teamsBody } from "./teams";

/** The bodies in which a webhook can be sent a message. */
export const WEBHOOK_FORMATS = {
  slack: { name: "Slack", body: slackBody },
  teams: { name: "Microsoft Teams", body: teamsBody },
  json: { name: "JSON", body: (message: Message): object => message },
};
export type WebhookFormat = keyof typeof WEBHOOK_FORMATS;
