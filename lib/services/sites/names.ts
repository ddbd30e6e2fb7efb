import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { visibleTo } from "./open";

/** The sites that the caller can see, by name, for a list to choose from. */
export function listSiteNames(actor: Actor): Promise<{ id: string; name: string }[]> {
  return db().site.findMany({
    where: visibleTo(actor),
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}
