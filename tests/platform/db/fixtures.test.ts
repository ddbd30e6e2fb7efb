import { readdirSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "vitest";
import { closeDb } from "@/lib/platform/db/client";
import { migrate } from "@/lib/platform/db/migrate";
import { signIn } from "@/lib/services/accounts/session";
import { listAlerts } from "@/lib/services/alerts/list";
import { listAssessments } from "@/lib/services/assessments/list";
import { rebuildSite } from "@/lib/services/assessments/rebuild";
import { listImports } from "@/lib/services/imports/list";
import { listReadings } from "@/lib/services/readings/list";
import { saveSite } from "@/lib/services/setup/save";
import { getSite } from "@/lib/services/sites/document";
import { getCasing } from "@/lib/services/surveys/casing";
import { runCli } from "../../support/cli";
import { createDatabase } from "../../support/database";
import { ADMIN, catchUp } from "../../support/services";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const SITE = "east-bank";

afterEach(closeDb);

test.each(readdirSync(FIXTURES).filter((file) => file.endsWith(".backup")))(
  "this version opens %s, whole",
  async (name) => {
    process.env.DATABASE_URL = await createDatabase({ migrated: false });
    expect(await runCli(["restore", path.join(FIXTURES, name)])).toMatchObject({
      status: 0,
      stderr: "",
    });

    // As any start does.
    await migrate(process.env.DATABASE_URL);

    const { document } = await getSite(ADMIN, SITE);
    expect(await saveSite(ADMIN, SITE, document)).toEqual(document);
    expect((await listReadings(ADMIN, SITE, { instrument: "river" })).items).toMatchObject([
      { value: 762.5, head: 726.5, amendments: [{ action: "correct" }] },
      { value: 726.5 },
    ]);
    expect((await getCasing(ADMIN, SITE, "SI")).zones[0].points[1].movement).toBeCloseTo(0.0122, 4);
    expect((await listImports(ADMIN, SITE, {})).items).toHaveLength(1);
    expect((await listAlerts(ADMIN, SITE, {})).items).toMatchObject([
      { level: "alarm", active: true, acknowledged: true },
    ]);
    expect(
      await signIn({ email: "engineer@example.org", password: "a long password" }, "test"),
    ).not.toEqual([]);

    const factors = async () =>
      (await listAssessments(ADMIN, SITE, {})).items.map((one) => one.factorOfSafety);
    const known = [1.234, 1.075].map((factor) => expect.closeTo(factor, 2));
    expect(await factors()).toEqual(known);
    await rebuildSite(ADMIN, SITE);
    await catchUp(SITE);
    expect(await factors()).toEqual(known);
  },
);
