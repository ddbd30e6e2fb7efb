import { timeSchema } from "@/lib/common/schemas";

/** A page's choices are kept in its address, so that it can be bookmarked and sent. */
export type Query = Partial<Record<string, string>>;

export interface PageProps<Param extends string> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<Partial<Record<string, string | string[]>>>;
}

export async function queryOf({ searchParams }: PageProps<never>): Promise<Query> {
  const entries = Object.entries(await searchParams);
  return Object.fromEntries(entries.map(([name, value]) => [name, [value].flat().at(-1)]));
}

/** "?a=1&b=2", without the names that have no value. */
export function searchOf(query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value]],
  );
  return `?${new URLSearchParams(given).toString().replaceAll("%3A", ":").replaceAll("%2C", ",")}`;
}

export function isoOf(time: number): string;
export function isoOf(time: number | undefined): string | undefined;
export function isoOf(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString().replace(".000", "");
}

/** A time from the address; undefined if it is not one. */
export function timeIn(text: string | undefined): number | undefined {
  return text && timeSchema.safeParse(text).success ? Date.parse(text) : undefined;
}
