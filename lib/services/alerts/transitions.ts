/** Writes what a review found: an alert that opens, changes level, clears, or came and went. */
import { formatDateTime } from "@/lib/common/format";
import { type LevelChange, withRemarks } from "@/lib/monitoring/rules/change";
import { severity } from "@/lib/monitoring/rules/decide";
import type { AlertEvent, EventKind } from "@/lib/monitoring/rules/events";
import type { Episode } from "@/lib/monitoring/rules/replay";
import { describeBreach } from "@/lib/monitoring/rules/wording";
import type { AlertLevel, Rule } from "@/lib/monitoring/site/rule";
import type { Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import type { Site, Stored } from "@/lib/services/sites/site";

/** Something that people may need to be told. */
export interface AlertUpdate extends AlertEvent {
  alertId: number;
}

interface Subject {
  tx: Tx;
  site: Site;
  rule: Stored<Rule>;
}

const NOT_ACKNOWLEDGED = { acknowledgedAt: null, acknowledgedBy: null, acknowledgedNote: null };

/** Makes the rule's active alert match its level. */
export async function recordLevel(
  { tx, site, rule }: Subject,
  change: LevelChange,
): Promise<AlertUpdate[]> {
  const { level, summary, text, by } = change;
  const time = new Date(change.time);
  const alert = await tx.alert.findFirst({ where: { ruleId: rule.rowId, active: true } });
  const tell = async (
    alertId: number,
    kind: EventKind,
    level: AlertLevel,
  ): Promise<AlertUpdate[]> => {
    const event = { alertId, kind, level, time, text, by };
    await tx.alertEvent.create({ data: event });
    return [event];
  };
  if (!alert) {
    if (!level) return [];
    const data = { siteId: site.id, ruleId: rule.rowId, level, worstLevel: level, summary };
    const { id } = await tx.alert.create({ data: { ...data, active: true, openedAt: time } });
    return tell(id, "opened", level);
  }
  const where = { id: alert.id };
  if (!level) {
    const worstLevel = alert.worstLevel as AlertLevel;
    await tx.alert.update({ where, data: { active: false, clearedAt: time, level: worstLevel } });
    return tell(alert.id, "cleared", worstLevel);
  }
  const rise = severity(level) - severity(alert.level as AlertLevel);
  if (rise > 0 || change.deepened) {
    await tx.alert.update({ where, data: worsening(alert, level, summary) });
    return tell(alert.id, "worsened", level);
  }
  if (rise < 0 || summary !== alert.summary)
    await tx.alert.update({ where, data: { level, summary } });
  return rise < 0 ? tell(alert.id, "eased", level) : [];
}

/** Whoever acknowledged the milder level or value has not seen this one. */
function worsening(
  alert: Prisma.AlertModel,
  level: AlertLevel,
  summary: string,
): Prisma.AlertUpdateInput {
  const isWorstYet = severity(level) > severity(alert.worstLevel as AlertLevel);
  return { level, summary, ...NOT_ACKNOWLEDGED, ...(isWorstYet && { worstLevel: level }) };
}

/** Records a breach that had ended, or eased, by the time its readings arrived. */
export async function recordMissed(
  { tx, site, rule }: Subject,
  episode: Episode,
  now: number,
): Promise<AlertUpdate> {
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
