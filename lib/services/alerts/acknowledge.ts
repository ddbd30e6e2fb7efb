import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { rowIdOf, textSchema } from "@/lib/common/schemas";
import { alertLevelSchema } from "@/lib/monitoring/site/rule";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { writeToSite } from "@/lib/services/sites/open";
import { markChanged } from "@/lib/services/sites/requests";

export const acknowledgementSchema = z.strictObject({
  note: textSchema(2000).optional(),
  /** The level that was seen. If the alert has moved on, it is not acknowledged unseen. */
  level: alertLevelSchema.optional(),
});

/** Records that someone has taken an alert in hand. It stays active until the value recovers. */
export function acknowledgeAlert(
  actor: Actor,
  siteId: string,
  alertId: string,
  input: unknown,
): Promise<void> {
  return writeToSite(actor, siteId, "technician", async (tx) => {
    const { note = "", level } = parseInput(acknowledgementSchema, input);
    const id = rowIdOf(alertId);
    await tx.$executeRaw`SELECT FROM "Alert" WHERE id = ${id} FOR UPDATE`;
    const alert = await tx.alert.findUnique({ where: { id, siteId } });
    if (!alert) throw new Refusal("not-found", `The site has no alert ${alertId}.`);
    if (alert.active && level && level !== alert.level) {
      throw new Refusal("conflict", `The alert is now at ${alert.level} level. Look at it again.`);
    }
    const time = new Date();
    const event = { kind: "acknowledged", level: alert.level, time, text: note, by: actor.name };
    const first = !alert.acknowledgedAt && {
      acknowledgedAt: time,
      acknowledgedBy: actor.name,
      acknowledgedNote: note,
      unansweredSince: null,
    };
    await tx.alert.update({ where: { id }, data: { ...first, events: { create: event } } });
    const detail = { summary: alert.summary, note };
    await audit(tx, actor, { action: "alert.acknowledge", siteId, subject: alertId, detail });
    await markChanged(tx, siteId);
  });
}
