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
