/** A gauge's rows of readings, read and written many at a time. */
import type { Span } from "@/lib/common/time";
import type { Tx } from "@/lib/db/client";
import { between, during, epochOf, sql } from "@/lib/db/sql";
import type { Derived, DerivedReading, RawReading } from "@/lib/instruments/reading";

export type NewReading = RawReading & { note?: string };

export interface Origin {
  enteredBy: string;
  importId?: number;
}

export interface Amended {
  action: string;
  value: number | null;
  unit: string | null;
}

const TIME = sql`reading.time`;

export function storedReadings(
  tx: Tx,
  instrumentId: number,
  span: Span,
  limit: number,
): Promise<(RawReading & Derived)[]> {
  return tx.$queryRaw`
    SELECT ${epochOf(TIME)} AS time, value, unit, state, temperature, "temperatureUnit", level, flags
    FROM "Reading" reading WHERE "instrumentId" = ${instrumentId} AND ${during(TIME, span)}
    ORDER BY ${TIME} LIMIT ${limit}`;
}

/** The latest amendment of each reading that has one, by the reading's time. */
export async function amendmentsDuring(
  tx: Tx,
  instrumentId: number,
  span: Span,
): Promise<Map<number, Amended>> {
  const rows = await tx.amendment.findMany({
    where: { instrumentId, time: between(span) },
    orderBy: { id: "asc" },
  });
  return new Map(rows.map((row) => [row.time.getTime(), row]));
}

export async function insertReadings(
  tx: Tx,
  instrumentId: number,
  readings: (NewReading & Derived)[],
  { enteredBy, importId }: Origin,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Reading" ("instrumentId", "enteredBy", "importId", time,
      value, unit, state, temperature, "temperatureUnit", note, level, flags)
    SELECT ${instrumentId}, ${enteredBy}, ${importId ?? null}::int, to_timestamp(time / 1000),
      value, unit, state, temperature, "temperatureUnit", note, level, flags
    FROM json_to_recordset(${JSON.stringify(readings)}::text::json) AS given(
      time float8, value float8, unit text, state text, temperature float8,
      "temperatureUnit" text, note text, level float8, flags text[])`;
}

export async function updateLevels(
  tx: Tx,
  instrumentId: number,
  readings: DerivedReading[],
  span: Span,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Reading" reading SET level = given.level, flags = given.flags
    FROM json_to_recordset(${JSON.stringify(readings)}::text::json)
      AS given(time float8, level float8, flags text[])
    WHERE "instrumentId" = ${instrumentId} AND ${during(TIME, span)}
      AND ${TIME} = to_timestamp(given.time / 1000)::timestamptz(3)`;
}
