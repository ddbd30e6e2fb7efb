import { expect, test } from "vitest";
import type { Message } from "@/lib/monitoring/messages/message";
import { slackBody } from "@/lib/monitoring/messages/slack";
import { teamsBody } from "@/lib/monitoring/messages/teams";

const MARKUP = "<!channel> [here](https://example.org) *now*";

function message(count: number, typed: string): Message {
  const url = "https://banks.example.org/sites/east/alerts";
  const alert = {
    ...({ id: 1, rule: "head", event: "opened", level: "alarm", active: true } as const),
    ...{ title: typed.slice(0, 230), text: typed, action: typed, trend: null, evidenceUrl: url },
    ...{ time: "2025-04-12T14:15:00.000Z", localTime: "12 Apr 2025, 09:15" },
  };
  const site = { id: "east", name: typed, simulated: false };
  const alerts = Array.from({ length: count }, () => alert);
  return { kind: "news", subject: typed.slice(0, 450), notes: [], site, url, alerts };
}

/** Every object in a body that has text of its own. */
function textsIn(body: object) {
  const found: { type?: string; text: string }[] = [];
  JSON.stringify(body, (_, value) => {
    if (typeof value?.text === "string") found.push(value);
    return value;
  });
  return found;
}

const typesHolding = (body: object, words: string) => [
  ...new Set(textsIn(body).flatMap(({ type, text }) => (text.includes(words) ? [type] : []))),
];

test("users' text reaches Slack and Teams only where they read no markup", () => {
  expect(typesHolding(slackBody(message(2, MARKUP)), "<!channel>")).toEqual(["plain_text"]);
  expect(typesHolding(teamsBody(message(2, MARKUP)), "[here]")).toEqual(["TextRun"]);
});

test("a thousand long alerts stay within Slack's limits, and the rest are owned to", () => {
  const body = slackBody(message(1000, "🌊".repeat(2000))) as { blocks: object[] };
  const lengths = textsIn(body.blocks).map(({ text }) => text.length);
  expect(body.blocks.length).toBeLessThanOrEqual(50);
  expect(lengths[0]).toBeLessThanOrEqual(150);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(3000);
  expect(JSON.stringify(body.blocks).length).toBeLessThan(13_000);
  expect(JSON.stringify(body)).toContain("995 more");
  expect(JSON.stringify(body)).not.toMatch(/\\ud83c/);
});

test("Teams gets one Adaptive Card, of under 28 kB", () => {
  const body = teamsBody(message(1000, "é".repeat(4000)));
  expect(body).toMatchObject({
    type: "message",
    attachments: [
      { contentType: "application/vnd.microsoft.card.adaptive", content: { type: "AdaptiveCard" } },
    ],
  });
  expect(Buffer.byteLength(JSON.stringify(body))).toBeLessThan(28_000);
});
