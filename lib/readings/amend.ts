import { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { audit } from "@/lib/audit/record";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { measurementSchema } from "@/lib/domain/entries";
import { readingUnits } from "@/lib/instruments/reading";
import { requestCheck } from "@/lib/jobs/requests";
import { writeToSite } from "@/lib/sites/open";
import { findGauge } from "@/lib/sites/site";
import { followChanges, holdGauges } from "./changes";
import { settle } from "./settle";

const amended = { instrument: idSchema, time: timeSchema, reason: textSchema(2000).min(1) };

export const amendmentSchema = z.discriminatedUnion("action", [
  z.strictObject({
    ...amended,
    action: z.literal("correct"),
    value: measurementSchema,
    unit: textSchema(20),
  }),
  /** `restore` goes back to the reading as it was entered. */
  z.strictObject({ ...amended, action: z.enum(["exclude", "restore"]) }),
]);

/** Corrects, excludes or restores a reading. What was entered stays as it was. */
export function amendReading(actor: Actor, siteId: string, input: unknown): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx, site) => {
    const { instrument, time: text, ...amendment } = parseInput(amendmentSchema, input);
    const gauge = findGauge(site, instrument);
    if (amendment.action === "correct" && !readingUnits(gauge).includes(amendment.unit)) {
      throw invalidField("unit", `must be one of ${readingUnits(gauge).join(", ")}`);
    }
    await holdGauges(tx, site, [gauge]);
    const key = { instrumentId: gauge.rowId, time: new Date(text) };
    if (!(await tx.reading.findUnique({ where: { instrumentId_time: key } }))) {
      throw new Refusal("not-found", `"${instrument}" has no reading at ${text}.`);
    }
    await tx.amendment.create({ data: { ...key, ...amendment, createdBy: actor.name } });
    const time = key.time.getTime();
    await followChanges(tx, site, [await settle(tx, site, gauge, { from: time, to: time })]);
    const { action, ...detail } = amendment;
    await audit(tx, actor, {
      action: `reading.${action}`,
      siteId,
      subject: instrument,
      detail: { time: text, ...detail },
    });
    await requestCheck(tx, siteId);
  });
}
