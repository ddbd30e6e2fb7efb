/** Whatever has happened to a site, its repaired history must be what a rebuild would make. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { rebuildSite } from "@/lib/services/assessments/rebuild";
import { undoImport } from "@/lib/services/imports/undo";
import { amendReading } from "@/lib/services/readings/amend";
import { savePart } from "@/lib/services/setup/parts";
import { BANK, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, catchUp, log, newSite } from "../../support/services";
import { file, store } from "../imports/files";

useDatabase();

const at = (hours: number) => new Date(Date.UTC(2025, 3, 1) + hours * 3_600_000).toISOString();

const revise = (site: string, hours: number, changes: object) =>
  savePart(ADMIN, site, "sections", "A", { ...SECTION, ...changes, effectiveFrom: at(hours) });

async function historyOf(siteId: string) {
  await catchUp(siteId);
  return db().assessment.findMany({ where: { section: { siteId } }, orderBy: { time: "asc" } });
}

async function expectAsRebuilt(siteId: string) {
  const repaired = await historyOf(siteId);
  await db().assessment.deleteMany({ where: { section: { siteId } } });
  await rebuildSite(ADMIN, siteId);
  expect(repaired).toEqual(await historyOf(siteId));
}

test("an interval ends where a revision changes the schedule", async () => {
  const site = await newSite({ sections: [{ ...SECTION, intervalMinutes: 1440 }] });
  await log(site, ...[3, 10.25, 10.75, 11.25, 20].map((hours) => round(at(hours), WINTER)));
  const times = async () => (await historyOf(site)).map(({ time }) => time.toISOString());
  await revise(site, 10.5, { intervalMinutes: 60 });
  expect(await times()).toEqual([10.25, 10.75, 11.25, 20].map(at));
  await revise(site, 11.5, { intervalMinutes: 1440 });
  expect(await times()).toEqual([10.25, 10.75, 11.25, 20].map(at));
  await log(site, round(at(12), WINTER));
  await expectAsRebuilt(site);
});

const hour = fc.nat(120).map((quarters) => quarters / 4);
const step = fc.record({
  kind: fc.constantFrom("import", "import", "import", "undo", "amend", "revise", "recalibrate"),
  hours: fc.uniqueArray(hour, { minLength: 1, maxLength: 4 }),
  gauge: fc.constantFrom("P1", "P2", "river"),
  n: fc.nat(11),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

async function take(site: string, { kind, hours, gauge, n }: Step) {
  const pick = <T>(choices: T[]) => choices[n % choices.length];
  if (kind === "import") {
    const [unit, value] = gauge === "river" ? ["ft", 726 + n] : ["psi", n === 0 ? -99 : 4 + n];
    const rows = hours.map((time) => `${at(time)},${value}`);
    const settings = { onConflict: "replace", reason: "Misread" };
    await store(site, file(`Time,${gauge} (${unit})`, ...rows), settings);
  } else if (kind === "undo") {
    const record = pick(await db().import.findMany({ where: { siteId: site } }));
    if (record) await undoImport(ADMIN, site, String(record.id));
  } else if (kind === "amend") {
    const { id } = await db().instrument.findFirstOrThrow({ where: { siteId: site, key: gauge } });
    const { time } = pick(await db().reading.findMany({ where: { instrumentId: id } }));
    const action = pick(["exclude", "exclude", "restore"]);
    await amendReading(ADMIN, site, {
      instrument: gauge,
      time: time.toISOString(),
      action,
      reason: "Checked",
    });
  } else if (kind === "revise") {
    const piezometricSurfaces = [{ id: "deep", piezometers: pick([["P1", "P2"], ["P2"]]) }];
    await revise(site, hours[0], { intervalMinutes: pick([60, 420, 1440]), piezometricSurfaces });
  } else {
    const calibrations = [{ from: at(hours[0]), unit: "psi", slope: 1, offset: n / 10 }];
    const outOfService = pick([undefined, [{ from: at(hours[0]), until: at(hours[0] + n + 1) }]]);
    await savePart(ADMIN, site, "instruments", "P2", {
      ...BANK.instruments[1],
      calibrations,
      outOfService,
    });
  }
}

test("history follows any run of imports, undoings, exclusions, revisions and calibrations", async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 8, maxLength: 10 }),
    async (steps) => {
      const site = await newSite();
      await log(site, ...[2.1, 9.1, 26.1].map((hours) => round(at(hours), WINTER)));
      for (const one of steps) {
        await take(site, one);
        await catchUp(site);
      }
      await expectAsRebuilt(site);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 2 });
});
