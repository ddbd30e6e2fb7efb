/** The gate through which every service reaches a site. */
import { cache } from "react";
import { Refusal } from "@/lib/common/errors";
import type { Role } from "@/lib/common/roles";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { sql } from "@/lib/platform/db/sql";
import { type Actor, requireRole, roleOn, signInFirst } from "@/lib/services/accounts/actor";
import { loadSite } from "./load";
import type { OpenSite } from "./site";

/** A page calls a dozen services, and writes nothing. Outside a page, this remembers nothing. */
const loadOncePerPage = cache(loadSite);

/**
 * A site, for a caller who has the role on it. With no role asked for, a public site opens to
 * anyone. A site that the caller may not see answers as one that does not exist.
 */
export async function openSite(
  actor: Actor,
  siteId: string,
  needed?: Role,
  tx: Tx = db(),
): Promise<OpenSite> {
  const site = await loadOncePerPage(siteId, tx);
  const role = roleOn(actor, siteId);
  if (!site || (role === null && !site.public)) {
    if (actor.role === null) throw signInFirst();
    throw new Refusal("not-found", `There is no site "${siteId}".`);
  }
  if (needed) requireRole(actor, needed, siteId);
  return { ...site, role };
}

/** A transaction on a site, whose definition cannot change until it ends. */
export function writeToSite<T>(
  actor: Actor,
  siteId: string,
  needed: Role,
  work: (tx: Tx, site: OpenSite) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(${lockOf(siteId)}::bigint)`;
    return work(tx, await openSite(actor, siteId, needed, tx));
  });
}

/** Waits for the writes to a site that are under way, and keeps others out, to redefine it. */
export async function holdSite(tx: Tx, siteId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${lockOf(siteId)}::bigint)`;
}

function lockOf(siteId: string): Prisma.Sql {
  // As JSON, an id from an address cannot hold a NUL, which PostgreSQL would refuse.
  return sql`hashtextextended(${JSON.stringify({ site: siteId })}, 0)`;
}

export function visibleTo({ sites }: Actor): Prisma.SiteWhereInput {
  return sites === null ? {} : { OR: [{ public: true }, { id: { in: [...sites] } }] };
}
