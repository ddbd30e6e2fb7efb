/** The fields and defaults that kinds have in common. */
import { z } from "zod";
import { formatQuantity } from "@/lib/common/format";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { DAY } from "@/lib/common/time";
import { unitOf, type UnitSystem } from "@/lib/common/units";
import { checksSchema } from "../readings/quality";

export const coordinate = z.number().min(-1e7).max(1e7);
export const factor = z.number().min(-1e12).max(1e12);

const outageSchema = z
  .strictObject({
    from: timeSchema,
    until: timeSchema.optional(),
    reason: textSchema(500).optional(),
  })
  .refine(({ from, until }) => !until || Date.parse(until) > Date.parse(from), {
    path: ["until"],
    error: 'must be later than "from"',
  });

export const instrumentFields = {
  id: idSchema,
  name: textSchema(200).optional(),
  section: idSchema.optional(),
  station: coordinate.optional(),
  staleAfterHours: z.number().positive().max(1e7).optional(),
  outOfService: z.array(outageSchema).max(200).optional(),
};
export const gaugeFields = { ...instrumentFields, checks: checksSchema.optional() };

/** A calibration without a time is the first. */
export const datedFields = { from: timeSchema.optional(), note: textSchema(500).optional() };

export function calibrations<T extends z.ZodType<{ from?: string }>>(
  one: T,
): z.ZodOptional<z.ZodArray<T>> {
  const starts = (list: { from?: string }[]): Set<unknown> =>
    new Set(list.map(({ from }) => from && Date.parse(from)));
  return z
    .array(one)
    .max(200)
    .refine((list) => starts(list).size === list.length, "two calibrations start at the same time")
    .optional();
}

/** It lets a weekly round slip once. */
export const FORTNIGHT = 14 * DAY;
export const WATER_CHECKS = { spike: 1, ratePerDay: 3, flatHours: 168 };
export const USUAL_LENGTH = { si: "m", us: "ft" } as const;
export const USUAL_PRESSURE = { si: "kPa", us: "psi" } as const;

export function lengthText(value: number, units: UnitSystem): string {
  return formatQuantity(value, unitOf("length", units));
}
