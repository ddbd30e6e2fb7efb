/** Block Kit, for an incoming webhook. Users' text goes only into `plain_text`, which has no markup. */
import { clip, linesOf, linkLabelOf, type Message, shortened } from "./message";

// Slack refuses a header over 150 characters, a section over 3,000, or more than 50 blocks, and in
// practice blocks that come to more than about 13,000 characters.
const LONGEST_HEADER = 150;
const LONGEST_SECTION = 2000;
const MOST_ALERTS = 5;

export function slackBody(whole: Message): object {
  const message = shortened(whole, MOST_ALERTS);
  const alerts = message.alerts.flatMap((alert) => [
    { type: "divider" },
    section([alert.title, ...linesOf(alert).map((line) => clip(line, 1010))].join("\n")),
    link(alert.evidenceUrl, "See the evidence"),
  ]);
  return {
    // This is what a phone shows, and here `<!channel>` would be obeyed.
    text: escaped(message.subject),
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      { type: "header", text: plain(clip(message.subject, LONGEST_HEADER)) },
      ...message.notes.map(section),
      ...alerts,
      link(message.url, linkLabelOf(message)),
    ],
  };
}

function plain(text: string): object {
  return { type: "plain_text", text, emoji: false };
}

function section(text: string): object {
  return { type: "section", text: plain(clip(text, LONGEST_SECTION)) };
}

/** A button would need an app that answers Slack's interactions. */
function link(url: string, label: string): object {
  return { type: "context", elements: [{ type: "mrkdwn", text: `<${escaped(url)}|${label}>` }] };
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
