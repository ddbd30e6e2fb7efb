import { SYSTEM } from "@/lib/accounts/actor";
import { DAY } from "@/lib/common/time";
import { db } from "@/lib/db/client";
import { ifUnlocked } from "@/lib/db/lock";
import { readSetting, writeSetting } from "@/lib/db/settings";
import { addReadings } from "@/lib/readings/add";
import { loadSite } from "@/lib/sites/load";
import { saveSite } from "@/lib/sites/save";
import { getStatus } from "@/lib/sites/status";
import { addSurveys } from "@/lib/surveys/add";
import { simulateReadings, simulateSurveys } from "./simulation";
import { ST_VITAL } from "./st-vital";

const SITE_ID = "st-vital";
const RECORD = 730 * DAY;
/** When the example was made. It outlives the site, so that a deleted example stays deleted. */
const CREATED = "exampleCreatedAt";

/** Gives a database that has never had a site the example. */
export async function seedExampleOnce(now: number): Promise<void> {
  await ifUnlocked("example", async () => {
    if (
      (await readSetting(CREATED)) ||
      (await db().auditEntry.findFirst({ where: { action: "site.create" } }))
    )
      return;
    await saveSite(SYSTEM, SITE_ID, ST_VITAL);
    const { createdAt } = await db().site.findUniqueOrThrow({ where: { id: SITE_ID } });
    await writeSetting(CREATED, createdAt.toISOString());
  });
  await topUpExample(now);
}

/** Simulates each of the example's instruments on from its last reading. */
export async function topUpExample(now: number): Promise<void> {
  const site = await loadSite(SITE_ID);
  // Someone's own site may have taken the id since, and must never get simulated readings.
  if (!site?.simulated || site.createdAt.toISOString() !== (await readSetting(CREATED))) return;
  const { instruments } = await getStatus(SYSTEM, SITE_ID);
  const readUntil = new Map(instruments.map(({ id, last }) => [id, last?.time ?? now - RECORD]));
  const from = Math.max(now - RECORD, Math.min(...readUntil.values()));
  const newOf = <T extends { instrument: string; time: number }>(entries: T[]): object[] =>
    entries
      .filter(({ instrument, time }) => time > (readUntil.get(instrument) ?? Infinity))
      .map((entry) => ({ ...entry, time: new Date(entry.time).toISOString() }));

  await addReadings(SYSTEM, SITE_ID, { readings: newOf(simulateReadings(from, now)) });
  const surveys = newOf(simulateSurveys(from, now, site.createdAt.getTime() - RECORD));
  await addSurveys(SYSTEM, SITE_ID, {
    surveys: surveys.map((survey) => ({ ...survey, depthUnit: "ft" })),
  });
}
