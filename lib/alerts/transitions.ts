/** Writes what a review found: an alert that opens, changes level, clears, or came and went. */
import { formatDateTime } from "@/lib/common/format";
import { MINUTE } from "@/lib/common/time";
import type { Tx } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { type Sample, severity } from "@/lib/monitoring/rules/decide";
import type { AlertEvent } from "@/lib/monitoring/rules/events";
import type { Episode, KnownSample } from "@/lib/monitoring/rules/replay";
import { describeBreach, describeRecovery } from "@/lib/monitoring/rules/wording";
import type { Level, Rule } from "@/lib/domain/site/rule";
import type { Site, Stored } from "@/lib/sites/site";

/** Something that people may need to be told. */
export interface News extends AlertEvent {
  alertId: number;
}

interface Subject {
  tx: Tx;
  site: Site;
  rule: Stored<Rule>;
}

const NOT_ACKNOWLEDGED = { acknowledgedAt: null, acknowledgedBy: null, acknowledgedNote: null };

/** An event has the time of the check, so a reading from well before it must give its own. */
function withRemarks(text: string, sample: Sample, { timeZone }: Site): string {
  const { time, readAt = time, remarks = [] } = sample;
  const age = `The latest reading was at ${formatDateTime(readAt, timeZone)}.`;
  return [text, ...(time - readAt > 5 * MINUTE ? [age] : []), ...remarks].join(" ");
}

/** Makes the rule's active alert match its level. */
export async function recordLevel(
  { tx, site, rule }: Subject,
  level: Level | null,
  sample: KnownSample,
): Promise<News | null> {
  const alert = await tx.alert.findFirst({ where: { ruleId: rule.rowId, active: true } });
  const current = (alert?.level ?? null) as Level | null;
  const time = new Date(sample.time);
  const tell = async (alertId: number, event: Omit<AlertEvent, "time">): Promise<News> => {
    await tx.alertEvent.create({ data: { alertId, time, ...event } });
    return { ...event, time, alertId };
  };

  if (level && severity(level) > severity(current)) {
    const summary = describeBreach(rule, level, sample.value, site.units);
    const { id } = alert
      ? await tx.alert.update({ where: { id: alert.id }, data: worsening(alert, level, summary) })
      : await tx.alert.create({
          data: {
            siteId: site.id,
            ruleId: rule.rowId,
            level,
            worstLevel: level,
            active: true,
            summary,
            openedAt: time,
          },
        });
    return tell(id, {
      kind: alert ? "worsened" : "opened",
      level,
      text: withRemarks(summary, sample, site),
    });
  }
  if (!alert || level === current) return null;

  const text = describeRecovery(rule, level, sample.value, site.units);
  const worstLevel = alert.worstLevel as Level;
  const data = level
    ? { level, summary: text }
    : { active: false, clearedAt: time, level: worstLevel };
  await tx.alert.update({ where: { id: alert.id }, data });
  return tell(alert.id, {
    kind: level ? "eased" : "cleared",
    level: level ?? worstLevel,
    text: withRemarks(text, sample, site),
  });
}

/** Whoever acknowledged the milder level has not seen this one. */
function worsening(
  alert: Prisma.AlertModel,
  level: Level,
  summary: string,
): Prisma.AlertUpdateInput {
  const isWorstYet = severity(level) > severity(alert.worstLevel as Level);
  return { level, summary, ...NOT_ACKNOWLEDGED, ...(isWorstYet && { worstLevel: level }) };
}

/** Records a breach that had ended, or eased, by the time its readings arrived. */
export async function recordMissed(
  { tx, site, rule }: Subject,
  episode: Episode,
  now: number,
): Promise<News> {
  const { worstLevel: level, worst } = episode;
  const breach = describeBreach(rule, level, worst.value, site.units);
  const summary = `${breach} That was at ${formatDateTime(worst.time, site.timeZone)}, and it had come back before the readings arrived.`;
  const event = {
    kind: "past",
    level,
    time: new Date(worst.time),
    text: withRemarks(summary, worst, site),
  } as const;
  const { id } = await tx.alert.create({
    data: {
      siteId: site.id,
      ruleId: rule.rowId,
      level,
      worstLevel: level,
      active: false,
      past: true,
      summary,
      openedAt: new Date(episode.from),
      clearedAt: new Date(episode.to ?? now),
      events: { create: event },
    },
  });
  return { ...event, alertId: id };
}
