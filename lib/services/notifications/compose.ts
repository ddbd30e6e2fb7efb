/** Puts alerts into words. */
import { formatDateTime } from "@/lib/common/format";
import type { Message, MessageAlert, MessageKind } from "@/lib/monitoring/messages/message";
import { severity } from "@/lib/monitoring/rules/decide";
import { evidencePath } from "@/lib/monitoring/rules/evidence-path";
import { type RuleMemory, NO_MEMORY } from "@/lib/monitoring/rules/review";
import { describeTrend } from "@/lib/monitoring/rules/wording";
import type { Rule } from "@/lib/monitoring/site/rule";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { settings } from "@/lib/platform/runtime/settings";
import { presentRevision, type Site } from "@/lib/services/sites/site";
import { titleOf } from "./titles";

export type AlertRow = Prisma.AlertGetPayload<{ include: { rule: true } }>;

/** One thing to say about one alert. */
export interface Item extends Pick<MessageAlert, "event" | "level" | "text"> {
  alert: AlertRow;
  time: Date;
  /** Who made the edit that caused it, if an edit did. */
  by?: string | null;
  /** It ended some time ago, and its rule has another alert by now. */
  superseded?: boolean;
}

type AlertKind = Exclude<MessageKind, "test">;

const REASONS: Record<AlertKind, string[]> = {
  news: [],
  resumed: ["A silence has ended, and this is still active."],
  reminder: ["Nobody has acknowledged this alarm. It repeats until someone does."],
  escalation: ["Nobody has acknowledged this alarm, so it now goes to further people."],
};

const SIMULATED = "This site's data is simulated.";
const UPGRADED = "Slipwatch was upgraded, and these are what its new rules found.";
const SUPERSEDED = "The rule has since raised another alert, which is still active.";

export function composeMessage(site: Site, kind: AlertKind, items: readonly Item[]): Message {
  const { id, name, simulated } = site;
  const alerts = byUrgency(items.map((one) => worded(site, one)));
  return {
    kind,
    subject: `${labelOf(site)}: ${summaryOf(alerts)}`,
    notes: [...(simulated ? [SIMULATED] : []), ...REASONS[kind]],
    site: { id, name, simulated },
    url: `${settings().address}/sites/${id}/alerts`,
    alerts,
  };
}

/** Makes one message of several, given oldest first. It has the last word on each alert. */
export function composeUpgrade(messages: readonly Message[]): Message {
  const named = messages.flatMap(({ site, alerts }) =>
    alerts.map((alert) =>
      site ? { ...alert, site: site.id, title: `${labelOf(site)}: ${alert.title}` } : alert,
    ),
  );
  const alerts = byUrgency([...new Map(named.map((alert) => [alert.id, alert])).values()]);
  const [first] = messages;
  const site = messages.every((one) => one.site?.id === first.site?.id) ? first.site : null;
  return {
    kind: "news",
    subject: summaryOf(alerts),
    notes: [...(site?.simulated ? [SIMULATED] : []), UPGRADED],
    site,
    url: site ? first.url : `${settings().address}/alerts`,
    alerts,
  };
}

/** A message about several sites, without those that are not allowed. Null if that leaves nothing. */
export function limitedTo(message: Message, allows: (siteId: string) => boolean): Message | null {
  const alerts = message.alerts.filter(({ site }) => site === undefined || allows(site));
  if (alerts.length === message.alerts.length) return message;
  return alerts.length > 0 ? { ...message, subject: summaryOf(alerts), alerts } : null;
}

export function composeTest(sender: string): Message {
  return {
    kind: "test",
    subject: "A test from Slipwatch",
    notes: [`${sender} sent this test. Alerts will reach you the same way.`],
    site: null,
    url: `${settings().address}/alerts`,
    alerts: [],
  };
}

function labelOf({ name, simulated }: { name: string; simulated: boolean }): string {
  return oneLine(`${simulated ? "[Simulated] " : ""}${name}`);
}

function summaryOf([first, ...rest]: readonly MessageAlert[]): string {
  return rest.length > 0 ? `${first.title}, and ${rest.length} more` : first.title;
}

/** Bad news before good, so that a subject never leads with what has cleared. */
function byUrgency(alerts: readonly MessageAlert[]): MessageAlert[] {
  return alerts.toSorted((a, b) => urgency(b) - urgency(a));
}

function urgency({ event, level, by }: MessageAlert): number {
  if (event === "cleared" || event === "withdrawn") return by ? 0 : -1;
  return 3 * severity(level) - (event === "eased" ? 2 : event === "past" ? 1 : 0);
}

function worded(site: Site, item: Item): MessageAlert {
  const { alert, event, level, time, by } = item;
  const rule = alert.rule.definition as Rule;
  const hasEnded = event === "cleared" || event === "withdrawn";
  return {
    id: alert.id,
    rule: rule.id,
    event,
    level,
    active: alert.active,
    ...(by && { by }),
    title: oneLine(titleOf(item)),
    text: textOf(item),
    time: time.toISOString(),
    localTime: `${formatDateTime(time, site.timeZone)} (${site.timeZone})`,
    trend: trendOf(site, item),
    action: (!hasEnded && rule.actions?.[level]) || null,
    evidenceUrl: settings().address + evidenceOf(site, item),
  };
}

function textOf({ alert, event, text, by, superseded }: Item): string {
  const withdrawal = `${by} withdrew this alert, which does not mean that the bank has recovered.`;
  const sentences =
    event === "withdrawn"
      ? [withdrawal, text, `It had said: ${alert.summary}`]
      : [text, by && !text.includes(by) && `The edit was made by ${by}.`];
  return [...sentences, superseded && SUPERSEDED].filter(Boolean).join(" ");
}

function trendOf(site: Site, { alert, event, by, superseded }: Item): string | null {
  const { value, earlierValue } = { ...NO_MEMORY, ...(alert.rule.state as Partial<RuleMemory>) };
  // A value that an edit has moved is no trend of the bank's.
  if (value === null || by || superseded) return null;
  // What came before a past breach says nothing of the way it is heading.
  const earlier = event === "past" ? null : earlierValue;
  return describeTrend((alert.rule.definition as Rule).watch, value, earlier, site.units);
}

function evidenceOf(site: Site, { alert, event, time }: Item): string {
  // What the rule watched may have gone with it.
  if (event === "withdrawn") return `/sites/${site.id}/alerts`;
  const sections = site.sections.map((stored) => presentRevision(stored).section);
  return evidencePath({ id: site.id, sections }, (alert.rule.definition as Rule).watch, time);
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}
