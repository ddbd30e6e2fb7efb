/** Reads what readings came to: their levels and flags, in SI and in order of time. */
import type { Span } from "@/lib/common/time";
import type { DerivedReading } from "@/lib/monitoring/instruments/readings/reading";
import type { Tx } from "@/lib/platform/db/client";
import { during, epochOf, sql, type Sql, timestamp } from "@/lib/platform/db/sql";

export type UsableReading = DerivedReading & { level: number };

interface Row {
  rowId: number;
}

const TIME = sql`reading.time`;
const COLUMNS = sql`${epochOf(TIME)} AS time, level, flags`;
const USABLE = sql`level IS NOT NULL`;

function usable(tx: Tx, { rowId }: Row, clauses: Sql): Promise<UsableReading[]> {
  return tx.$queryRaw`SELECT ${COLUMNS} FROM "Reading" reading
    WHERE "instrumentId" = ${rowId} AND ${USABLE} AND ${clauses}`;
}

export function levelsDuring(tx: Tx, gauge: Row, span: Span): Promise<UsableReading[]> {
  return usable(tx, gauge, sql`${during(TIME, span)} ORDER BY ${TIME}`);
}

export async function levelsBefore(
  tx: Tx,
  gauge: Row,
  time: number,
  count: number,
): Promise<UsableReading[]> {
  const clauses = sql`${TIME} < ${timestamp(time)} ORDER BY ${TIME} DESC LIMIT ${count}`;
  return (await usable(tx, gauge, clauses)).reverse();
}

export function levelsAfter(
  tx: Tx,
  gauge: Row,
  time: number,
  count: number,
): Promise<UsableReading[]> {
  return usable(tx, gauge, sql`${TIME} > ${timestamp(time)} ORDER BY ${TIME} LIMIT ${count}`);
}

/** The time from which a span holds `count` readings of the gauges; undefined if it has fewer. */
export async function startOfLast(
  tx: Tx,
  gauges: readonly Row[],
  span: Span,
  count: number,
): Promise<number | undefined> {
  const rows = await tx.$queryRaw<{ time: number }[]>`
    SELECT ${epochOf(TIME)} AS time FROM unnest(${rowIds(gauges)}) id, LATERAL (
      SELECT time FROM "Reading" reading WHERE "instrumentId" = id AND ${during(TIME, span)}
      ORDER BY time DESC LIMIT ${count}) reading
    ORDER BY ${TIME} DESC OFFSET ${count - 1} LIMIT 1`;
  return rows.at(0)?.time;
}

/** The last usable reading of each gauge that has one, by its row. */
export async function latestLevels(
  tx: Tx,
  gauges: readonly Row[],
): Promise<Map<number, UsableReading>> {
  const rows = await tx.$queryRaw<(UsableReading & Row)[]>`
    SELECT id AS "rowId", latest.* FROM unnest(${rowIds(gauges)}) id, LATERAL (
      SELECT ${COLUMNS} FROM "Reading" reading WHERE "instrumentId" = id AND ${USABLE}
      ORDER BY ${TIME} DESC LIMIT 1) latest`;
  return new Map(rows.map((row) => [row.rowId, row]));
}

function rowIds(gauges: readonly Row[]): Sql {
  return sql`${gauges.map(({ rowId }) => rowId)}::int[]`;
}
