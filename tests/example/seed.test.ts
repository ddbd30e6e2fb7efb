import { expect, test } from "vitest";
import { STRANGER } from "@/lib/accounts/actor";
import { DAY } from "@/lib/common/time";
import { db } from "@/lib/db/client";
import { seedExampleOnce, topUpExample } from "@/lib/example/seed";
import { ST_VITAL } from "@/lib/example/st-vital";
import { deleteSite } from "@/lib/sites/delete";
import { saveSite } from "@/lib/sites/save";
import { listSites } from "@/lib/sites/status";
import { useDatabase } from "../support/database";
import { ADMIN } from "../support/services";

useDatabase();

test("the example is public, keeps up to date, and stays deleted", async () => {
  const overdue = async () =>
    (await listSites(STRANGER))[0].instruments.filter((one) => one.overdue);
  await seedExampleOnce(Date.now() - 30 * DAY);
  expect(await listSites(STRANGER)).toMatchObject([{ id: "st-vital", simulated: true }]);
  expect(await overdue()).toHaveLength(7);
  await topUpExample(Date.now());
  expect(await overdue()).toEqual([]);

  await deleteSite(ADMIN, "st-vital");
  await seedExampleOnce(Date.now());
  expect(await listSites(ADMIN)).toEqual([]);

  await saveSite(ADMIN, "st-vital", ST_VITAL);
  await topUpExample(Date.now());
  expect(await db().reading.count()).toBe(0);
});
