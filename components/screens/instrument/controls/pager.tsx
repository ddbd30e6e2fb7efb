import type { ReactNode } from "react";
import { type Query, searchOf } from "@/components/shared/period/query";
import { LinkButton } from "@/components/shared/ui/button";

/** Steps back through a table that runs newest first. `older` is where its next page starts. */
export function Pager({ query, older }: { query: Query; older: string | undefined }): ReactNode {
  if (!older && !query.until) return null;
  const link = (label: string, until?: string): ReactNode => (
    <LinkButton size="sm" scroll={false} href={searchOf({ ...query, until })}>
      {label}
    </LinkButton>
  );
  return (
    <div className="flex justify-end gap-2 border-t px-4 py-2.5 sm:px-5">
      {query.until && link("Newest")}
      {older && link("Older", older)}
    </div>
  );
}
