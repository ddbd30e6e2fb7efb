import type { Tx } from "@/lib/platform/db/client";
import { holdGauges } from "@/lib/services/readings/changes";
import { gaugesOf, type Site } from "@/lib/services/sites/site";

/**
 * Waits for the site's other imports and undoings, whose order decides which of them a reading
 * belongs to, and then keeps all other writers off these instruments until the commit.
 */
export async function holdForImport(
  tx: Tx,
  site: Site,
  parts: readonly { instrument: string }[],
): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`imports ${site.id}`}, 0))`;
  const ids = new Set(parts.map(({ instrument }) => instrument));
  await holdGauges(
    tx,
    site,
    gaugesOf(site).filter(({ id }) => ids.has(id)),
  );
}
