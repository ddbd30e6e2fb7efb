/** Puts alerts into words. */
import { formatDateTime } from "@/lib/common/format";
import type { Prisma } from "@/lib/db/generated/client";
import { severity } from "@/lib/monitoring/rules/decide";
import { evidencePath } from "@/lib/monitoring/rules/evidence-path";
import { type Memory, NO_MEMORY } from "@/lib/monitoring/rules/review";
import { describeTrend, describeWatch } from "@/lib/monitoring/rules/wording";
import { type Level, type Rule } from "@/lib/domain/site/rule";
import { settings } from "@/lib/runtime/settings";
import { presentRevision, type Site } from "@/lib/sites/site";
import type { Message, MessageAlert, MessageKind } from "./message";

export type AlertRow = Prisma.AlertGetPayload<{ include: { rule: true } }>;

/** One thing to say about one alert. */
export interface Item extends Pick<MessageAlert, "event" | "level" | "text"> {
  alert: AlertRow;
  time: Date;
}

type AlertKind = Exclude<MessageKind, "test">;

const REASONS: Record<AlertKind, string[]> = {
  news: [],
  resumed: ["A silence has ended, and this is still active."],
  reminder: ["Nobody has acknowledged this alarm. It repeats until someone does."],
  escalation: ["Nobody has acknowledged this alarm, so it now goes to further people."],
};

const SIMULATED = "This site's data is simulated.";

export function composeMessage(site: Site, kind: AlertKind, items: readonly Item[]): Message {
  const { id, name, simulated } = site;
  const alerts = items.toSorted((a, b) => urgency(b) - urgency(a)).map((one) => worded(site, one));
  const more = alerts.length > 1 ? `, and ${alerts.length - 1} more` : "";
  const subject = `${simulated ? "[Simulated] " : ""}${name}: ${alerts[0].title}${more}`;
  return {
    kind,
    subject: oneLine(subject),
    notes: [...(simulated ? [SIMULATED] : []), ...REASONS[kind]],
    site: { id, name, simulated },
    url: `${settings().address}/sites/${id}/alerts`,
    alerts,
  };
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

/** Bad news before good, so that a subject never leads with what has cleared. */
function urgency({ event, level }: Item): number {
  if (event === "cleared") return 0;
  return 3 * severity(level) - (event === "eased" ? 2 : event === "past" ? 1 : 0);
}

function worded(site: Site, { alert, event, level, text, time }: Item): MessageAlert {
  const rule = alert.rule.definition as Rule;
  const { value, earlierValue } = { ...NO_MEMORY, ...(alert.rule.state as Partial<Memory>) };
  // What came before a past breach says nothing of the way it is heading.
  const earlier = event === "past" ? null : earlierValue;
  const sections = site.sections.map((stored) => presentRevision(stored).section);
  return {
    id: alert.id,
    rule: rule.id,
    event,
    level,
    active: alert.active,
    title: oneLine(`${headline(event, level)} – ${rule.name || describeWatch(rule.watch)}`),
    text,
    time: time.toISOString(),
    localTime: `${formatDateTime(time, site.timeZone)} (${site.timeZone})`,
    trend: value === null ? null : describeTrend(rule.watch, value, earlier, site.units),
    action: (event !== "cleared" && rule.actions?.[level]) || null,
    evidenceUrl: settings().address + evidencePath({ id: site.id, sections }, rule.watch, time),
  };
}

function headline(event: Item["event"], level: Level): string {
  const word = level === "alarm" ? "ALARM" : level[0].toUpperCase() + level.slice(1);
  const headlines: Partial<Record<Item["event"], string>> = {
    eased: `Eased to ${level}`,
    cleared: "Cleared",
    past: `Past ${level}`,
    resumed: `${word} still active`,
    reminder: `${word} not acknowledged`,
    escalation: `${word} escalated`,
  };
  return headlines[event] ?? word;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}
