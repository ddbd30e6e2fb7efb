/** Signed as in the Standard Webhooks specification, so that its libraries can verify a call. */
import { createHmac, randomBytes } from "node:crypto";
import { SECOND } from "@/lib/common/time";
import { WEBHOOK_FORMATS, type WebhookFormat } from "@/lib/monitoring/messages/formats";
import { callOut } from "@/lib/platform/runtime/call-out";
import { type Channel, Rejection } from "./channel";

export interface Webhook {
  name: string;
  url: string;
  format: WebhookFormat;
  secret: string;
}

const SECRET_PREFIX = "whsec_";
const ABOUT_THE_BODY = [400, 413, 422];

export function newSigningSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString("base64");
}

export const webhook: Channel<{ webhook: Webhook }> = {
  isSetUp: () => true,
  // The rest of an address often is a secret.
  shownAddress: (to) => new URL(to.webhook.url).host,
  atOnce: Infinity,
  timeLimit: 15 * SECOND,
  async send({ webhook: { url, format, secret } }, message, id, signal) {
    const body = JSON.stringify(WEBHOOK_FORMATS[format].body(message));
    const headers = { "Content-Type": "application/json", ...signature(secret, id, body) };
    const { status, text } = await callOut(url, { method: "POST", headers, body, signal });
    const answer = `HTTP ${status} ${text}`.trim();
    if (status >= 200 && status < 300) return answer;
    if (status < 400) throw new Error(`HTTP ${status}: a redirect, which is not followed.`);
    throw ABOUT_THE_BODY.includes(status) ? new Rejection(answer) : new Error(answer);
  },
};

function signature(secret: string, id: string, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const digest = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": `v1,${digest}` };
}
