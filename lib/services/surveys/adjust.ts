import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { measurementSchema } from "@/lib/monitoring/site/entries";
import { Prisma } from "@/lib/platform/db/generated/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { writeToSite } from "@/lib/services/sites/open";
import { editBy, requestCheck } from "@/lib/services/sites/requests";
import { findCasing } from "@/lib/services/sites/site";

export const biasShiftSchema = z.strictObject({ a: measurementSchema, b: measurementSchema });

export const adjustmentSchema = z
  .strictObject({
    instrument: idSchema,
    time: timeSchema,
    reason: textSchema(2000).min(1),
    excluded: z.boolean().optional(),
    /** In the survey's reading units. Null takes the correction off. */
    biasShift: biasShiftSchema.nullable().optional(),
  })
  .refine(
    ({ excluded, biasShift }) => excluded !== undefined || biasShift !== undefined,
    'needs "excluded" or "biasShift"',
  );

/** Excludes a survey or corrects its bias shift, or undoes either. Its readings never change. */
export function adjustSurvey(actor: Actor, siteId: string, input: unknown): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx, site) => {
    const { instrument, ...adjustment } = parseInput(adjustmentSchema, input);
    const { time, reason, excluded, biasShift } = adjustment;
    const { count } = await tx.survey.updateMany({
      where: { instrumentId: findCasing(site, instrument).rowId, time: new Date(time) },
      data: {
        ...(excluded !== undefined && { exclusionReason: excluded ? reason : null }),
        biasShift: biasShift === null ? Prisma.DbNull : biasShift,
      },
    });
    if (count === 0) throw new Refusal("not-found", `"${instrument}" has no survey at ${time}.`);
    await audit(tx, actor, {
      action: "survey.adjust",
      siteId,
      subject: instrument,
      detail: adjustment,
    });
    const verb = excluded === undefined ? "corrected" : excluded ? "excluded" : "restored";
    const edit = editBy(actor, `${verb} a survey of ${instrument}`, { instrument, reason });
    await requestCheck(tx, siteId, [edit]);
  });
}
