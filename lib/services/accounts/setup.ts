import { db, transaction } from "@/lib/platform/db/client";
import { SYSTEM } from "./actor";
import { newLinkPath } from "./invitations";

export async function hasAdmin(): Promise<boolean> {
  return (await db().user.count({ where: { role: "admin", allSites: true } })) > 0;
}

/** A new one-time link that creates the first admin, in place of any earlier one. */
export async function setupLinkPath(): Promise<string | null> {
  if (await hasAdmin()) return null;
  return transaction((tx) => newLinkPath(tx, SYSTEM, null, { role: "admin", sites: null }));
}
