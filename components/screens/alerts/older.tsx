/** A list that runs newest first, with its place kept in the page's address under a name. */
import type { ReactNode } from "react";
import { type Query, searchOf } from "@/components/shared/period/query";
import { LinkButton } from "@/components/shared/ui/button";
import type { Page } from "@/lib/common/paging";

export function pageQuery(
  query: Query,
  name: string,
  limit: number,
): { order: "newest"; limit: number; to?: string; skip?: string } {
  const [to, skip] = query[name]?.split(",") ?? [];
  return { order: "newest", limit, to, skip };
}

interface OlderProps {
  query: Query;
  name: string;
  page: Page<unknown>;
}

export function Older({ query, name, page: { next } }: OlderProps): ReactNode {
  if (!next && !query[name]) return null;
  const link = (label: string, place?: string): ReactNode => (
    <LinkButton size="sm" scroll={false} href={searchOf({ ...query, [name]: place })}>
      {label} {name}
    </LinkButton>
  );
  return (
    <div className="flex flex-wrap justify-center gap-2 border-t p-3">
      {query[name] && link("Newest")}
      {next && link("Older", `${next.to},${next.skip}`)}
    </div>
  );
}
