import {
  linesOf,
  linkLabelOf,
  type Message,
  type MessageAlert,
  toneOf,
} from "@/lib/monitoring/messages/message";

/** Mail programs know no CSS variables, so these repeat the light theme of app/globals.css. */
const COLOURS = {
  advisory: "#d2ab00",
  warning: "#e8720c",
  alarm: "#d92c38",
  cleared: "#27955a",
  edited: "#848e9c",
};
const BUTTON =
  "display:inline-block;padding:10px 16px;border-radius:8px;background:#1b5693;color:#fff;text-decoration:none";

export function emailText(message: Message): string {
  const alerts = message.alerts.map((alert) =>
    [alert.title, ...linesOf(alert), `Evidence: ${alert.evidenceUrl}`].join("\n"),
  );
  const link = `${linkLabelOf(message)}: ${message.url}`;
  return [headingOf(message), ...message.notes, ...alerts, link].join("\n\n");
}

export function emailHtml(message: Message): string {
  return [
    '<div style="max-width:600px;font:15px/1.5 system-ui,sans-serif">',
    `<h1 style="font-size:20px">${escaped(headingOf(message))}</h1>`,
    ...message.notes.map((note) => `<p>${escaped(note)}</p>`),
    ...message.alerts.map(alertHtml),
    `<p><a href="${escaped(message.url)}" style="${BUTTON}">${linkLabelOf(message)}</a></p>`,
    "</div>",
  ].join("\n");
}

function headingOf({ site, subject }: Message): string {
  return site?.name ?? subject;
}

function alertHtml(alert: MessageAlert): string {
  const colour = COLOURS[toneOf(alert)];
  return [
    `<div style="margin:20px 0;padding-left:14px;border-left:4px solid ${colour}">`,
    `<h2 style="margin:0;font-size:16px">${escaped(alert.title)}</h2>`,
    ...linesOf(alert).map((line) => `<p style="margin:6px 0">${escaped(line)}</p>`),
    `<a href="${escaped(alert.evidenceUrl)}">See the evidence</a>`,
    "</div>",
  ].join("\n");
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (one) => `&#${one.charCodeAt(0)};`).replace(/\r?\n/g, "<br>");
}
