import { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import type { Span } from "@/lib/common/time";
import { kindOf } from "@/lib/monitoring/instruments/instrument";
import { measurementSchema } from "@/lib/monitoring/site/entries";
import type { Tx } from "@/lib/platform/db/client";
import { during, sql } from "@/lib/platform/db/sql";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { writeToSite } from "@/lib/services/sites/open";
import { editBy, requestCheck } from "@/lib/services/sites/requests";
import { findGauge } from "@/lib/services/sites/site";
import { followChanges, holdGauges } from "./changes";
import { amendmentsDuring } from "./rows";
import { settle } from "./settle";

const amended = { instrument: idSchema, time: timeSchema, reason: textSchema(2000).min(1) };

export const amendmentSchema = z.discriminatedUnion("action", [
  z.strictObject({
    ...amended,
    action: z.literal("correct"),
    value: measurementSchema,
    unit: textSchema(20),
  }),
  /** It ends the doubt in a reading, which later ones are then judged against. */
  z.strictObject({ ...amended, action: z.literal("accept") }),
  z.strictObject({
    ...amended,
    /** `restore` goes back to the reading as it was entered. */
    action: z.enum(["exclude", "restore"]),
    /** With this, every reading from then until `time`. */
    from: timeSchema.optional(),
  }),
]);
type Amendment = z.infer<typeof amendmentSchema>;

const DONE = { correct: "corrected", accept: "accepted", exclude: "excluded", restore: "restored" };

/** Corrects, accepts, excludes or restores a reading. What was entered stays as it was. */
export function amendReading(actor: Actor, siteId: string, input: unknown): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx, site) => {
    const amendment = parseInput(amendmentSchema, input);
    const { instrument, action, ...detail } = amendment;
    const gauge = findGauge(site, instrument);
    if (amendment.action === "correct" && !kindOf(gauge).units.includes(amendment.unit)) {
      throw invalidField("unit", `must be one of ${kindOf(gauge).units.join(", ")}`);
    }
    await holdGauges(tx, site, [gauge]);
    const span = spanOf(amendment);
    const key = { instrumentId: gauge.rowId, time: new Date(span.to) };
    if (!(await tx.reading.findUnique({ where: { instrumentId_time: key } }))) {
      throw new Refusal("not-found", `"${instrument}" has no reading at ${amendment.time}.`);
    }
    const count = await record(tx, actor, gauge.rowId, span, amendment);
    await followChanges(tx, site, [await settle(tx, site, gauge, span)]);
    await audit(tx, actor, { action: `reading.${action}`, siteId, subject: instrument, detail });
    const what = `${DONE[action]} ${count > 1 ? `${count} readings` : "a reading"} of ${instrument}`;
    await requestCheck(tx, siteId, [editBy(actor, what, { instrument, reason: detail.reason })]);
  });
}

function spanOf(amendment: Amendment): Span {
  const to = Date.parse(amendment.time);
  const from = "from" in amendment && amendment.from ? Date.parse(amendment.from) : to;
  if (from > to) throw invalidField("from", 'must not be later than "time"');
  return { from, to };
}

/** A reading's latest amendment holds, so an acceptance carries on the correction that it accepts. */
async function record(
  tx: Tx,
  actor: Actor,
  rowId: number,
  span: Span,
  amendment: Amendment,
): Promise<number> {
  const { action, reason } = amendment;
  const earlier =
    action === "accept" ? (await amendmentsDuring(tx, rowId, span)).get(span.to) : undefined;
  const { value = null, unit = null } =
    amendment.action === "correct" ? amendment : (earlier ?? {});
  return tx.$executeRaw`
    INSERT INTO "Amendment" ("instrumentId", time, action, value, unit, reason, "createdBy")
    SELECT "instrumentId", time, ${action}, ${value}::float8, ${unit}::text, ${reason}, ${actor.name}
    FROM "Reading" WHERE "instrumentId" = ${rowId} AND ${during(sql`time`, span)}`;
}
