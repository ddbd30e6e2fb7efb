/** Pieces for the queries that Prisma's own API cannot make, or makes too slowly. */
import type { Span } from "@/lib/common/time";
import { Prisma } from "./generated/client";

export const sql = Prisma.sql;
export type Sql = Prisma.Sql;

export function timestamp(time: number): Sql {
  return sql`to_timestamp(${time}::float8 / 1000)`;
}

/** A time column as epoch milliseconds, which cost far less to read than dates. */
export function epochOf(column: Sql): Sql {
  return sql`round(date_part('epoch', ${column}) * 1000)`;
}

export function during(column: Sql, { from, to }: Span): Sql {
  return sql`${column} BETWEEN ${timestamp(from)} AND ${timestamp(to)}`;
}

/** The same span as a filter for Prisma's own API. */
export function between({ from, to }: Span): { gte: Date; lte: Date } {
  return { gte: new Date(from), lte: new Date(to) };
}

/** Plain data for a JSON column. Fields that are undefined are dropped. */
export function toJson(value: object): Prisma.InputJsonObject {
  return JSON.parse(JSON.stringify(value)) as Prisma.InputJsonObject;
}
