/** For tests that call services on the test file's database, with no server or worker. */
import { randomBytes } from "node:crypto";
import type { Role } from "@/lib/common/roles";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { type Engine, outcomeOf } from "@/lib/services/assessments/engine";
import { repairPiece } from "@/lib/services/assessments/repair";
import { checkSite } from "@/lib/services/checks/check";
import { addReadings } from "@/lib/services/readings/add";
import { saveSite } from "@/lib/services/setup/save";
import { BANK } from "./bank";

export function actor(role: Role, sites: string[] | null = null): Actor {
  return { name: `The ${role}`, role, sites };
}

export const ADMIN = actor("admin");

const inThisThread: Engine = async (models) => models.map(outcomeOf);

/** Saves a new site, by default the test bank, and gives its id. */
export async function newSite(changes: object = {}) {
  const id = `site-${randomBytes(4).toString("hex")}`;
  await saveSite(ADMIN, id, { ...BANK, ...changes });
  return id;
}

export function check(siteId: string, now = Date.now()) {
  return checkSite(siteId, inThisThread, now);
}

/** Does what a worker would: checks the site at a time, and repairs all its history. */
export async function catchUp(siteId: string, now = Date.now()) {
  await check(siteId, now);
  for (;;) {
    const stale = await db().staleSpan.findFirst({ where: { section: { siteId } } });
    if (stale) await repairPiece(stale.sectionId, inThisThread);
    else if (await db().checkRequest.findFirst({ where: { siteId } })) await check(siteId, now);
    else return;
  }
}

/** Sends rounds of readings as one batch, and catches up. */
export async function log(siteId: string, ...rounds: object[][]) {
  const result = await addReadings(ADMIN, siteId, { readings: rounds.flat() });
  await catchUp(siteId);
  return result;
}
