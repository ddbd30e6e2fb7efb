import { z } from "zod";
import { ALL_TIME } from "./time";

/** The name by which addresses, rules and files refer to something. */
export const idSchema = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    "must be 1 to 64 letters, digits, dots, hyphens or underscores, starting with a letter or digit",
  );

/** One of the keys of a table. */
export function keySchema<Key extends string>(
  table: Record<Key, unknown>,
): z.ZodEnum<{ [K in Key]: K }> {
  return z.enum(Object.keys(table) as Key[]);
}

/** Text that people type. PostgreSQL can store neither NUL nor half a surrogate pair. */
export function textSchema(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(longest)
    .refine((text) => !/[\0\p{Surrogate}]/u.test(text), "holds a character that is not text");
}

const TIME_FORM = "must be an ISO 8601 time with an offset, such as 2025-04-12T09:15:00-05:00";

export const timeSchema = z
  .union(
    [z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })],
    TIME_FORM,
  )
  .refine(
    (text) => !(Date.parse(text) < ALL_TIME.from || Date.parse(text) > ALL_TIME.to),
    "must be between the years 1800 and 2300",
  );

/** A time in the answers that feed charts. */
export const epochSchema = z.number().describe("Epoch milliseconds.");

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z
  .string()
  .refine(isTimeZone, "must be an IANA time zone, such as America/Winnipeg");

/** A row's number from an address. Anything else gives 0, which no row has. */
export function rowIdOf(text: string): number {
  return /^\d{1,9}$/.test(text) ? Number(text) : 0;
}
