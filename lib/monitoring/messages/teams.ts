/** An Adaptive Card, for a Teams workflow. Users' text goes only into text runs, which have no Markdown. */
import {
  clip,
  linesOf,
  linkLabelOf,
  type Message,
  type MessageAlert,
  shortened,
  toneOf,
} from "./message";

// These keep a card under the 28 kB that Teams allows.
const MOST_ALERTS = 5;
const LONGEST_LINE = 1010;

const COLOURS = {
  advisory: "Warning",
  warning: "Warning",
  alarm: "Attention",
  cleared: "Good",
  edited: "Default",
};

export function teamsBody(whole: Message): object {
  const message = shortened(whole, MOST_ALERTS);
  const content = {
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    type: "AdaptiveCard",
    version: "1.4",
    body: [
      paragraph(message.subject, { size: "Medium", weight: "Bolder" }),
      ...message.notes.map((note) => paragraph(note)),
      ...message.alerts.map(container),
    ],
    actions: [link(message.url, linkLabelOf(message))],
  };
  return {
    type: "message",
    attachments: [
      { contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content },
    ],
  };
}

function container(alert: MessageAlert): object {
  const color = COLOURS[toneOf(alert)];
  return {
    type: "Container",
    separator: true,
    items: [
      paragraph(alert.title, { weight: "Bolder", color }),
      ...linesOf(alert).map((line) => paragraph(line)),
      { type: "ActionSet", actions: [link(alert.evidenceUrl, "See the evidence")] },
    ],
  };
}

function paragraph(text: string, style: object = {}): object {
  const run = { type: "TextRun", text: clip(text, LONGEST_LINE), ...style };
  return { type: "RichTextBlock", inlines: [run] };
}

function link(url: string, title: string): object {
  return { type: "Action.OpenUrl", title, url };
}
