import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { listAlerts } from "@/lib/services/alerts/list";
import { importFile } from "@/lib/services/imports/add";
import { undoImport } from "@/lib/services/imports/undo";
import { addReadings } from "@/lib/services/readings/add";
import { amendReading } from "@/lib/services/readings/amend";
import { addSurveys } from "@/lib/services/surveys/add";
import { listSurveys } from "@/lib/services/surveys/list";
import { BANK, gaugePressure, HIGH_HEADS, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, log, newSite } from "../../support/services";
import { april, file, noon, readingsOf, store, survey, valuesOf } from "./files";

useDatabase();

const undo = async (site: string, { id }: { id: number }, by = ADMIN) =>
  (await undoImport(by, site, String(id))).undone;
const REPLACE = { onConflict: "replace", reason: "Misread" };

async function derivedOf(siteId: string) {
  await catchUp(siteId);
  return {
    readings: await readingsOf(siteId),
    days: await db().readingDay.findMany({
      where: { instrument: { siteId } },
      orderBy: [{ instrumentId: "asc" }, { day: "asc" }],
    }),
    history: await db().assessment.findMany({
      where: { section: { siteId } },
      orderBy: { time: "asc" },
    }),
  };
}

test("undoing puts back the flags, daily summaries and history, and can be repeated", async () => {
  const site = await newSite();
  await log(site, round(noon(2), WINTER), round(noon(10), WINTER));
  const before = await derivedOf(site);
  const imported = await store(site, april({ 1: 20, 3: 20, 11: 20 }));
  expect((await derivedOf(site)).readings[1].flags).toContain("spike");
  const undone = await undo(site, imported);
  expect(undone).toMatchObject({ removed: 3, by: ADMIN.name });
  expect(await derivedOf(site)).toEqual(before);
  expect(await undo(site, imported)).toEqual(undone);
  expect(await store(site, april({ 1: 20, 3: 20, 11: 20 }))).toMatchObject({
    added: 3,
    repeat: false,
  });
});

test.each([
  ["earlier readings remain", true],
  ["no reading remains", false],
])("undoing ends the alarm that the import raised, where %s", async (_, hasEarlier) => {
  const site = await newSite();
  if (hasEarlier) await log(site, round(hoursAgo(5), WINTER));
  const row = [
    hoursAgo(1),
    gaugePressure(HIGH_HEADS.P1),
    gaugePressure(HIGH_HEADS.P2),
    HIGH_HEADS.river,
  ];
  const imported = await store(site, file("Time,P1 (psi),P2 (psi),river (ft)", row.join()));
  await catchUp(site);
  expect((await listAlerts(ADMIN, site, {})).items).toMatchObject([
    { level: "alarm", active: true },
  ]);
  await undo(site, imported);
  await catchUp(site);
  expect((await listAlerts(ADMIN, site, {})).items).toMatchObject([{ active: false }]);
});

test("a reading stays while an engineer's correction or exclusion of it stands", async () => {
  const site = await newSite();
  const imported = await store(site, april({ 1: 8, 2: 8, 3: 8, 4: 8 }));
  const amend = (day: number, change: object) =>
    amendReading(ADMIN, site, { instrument: "P1", time: noon(day), reason: "Checked", ...change });
  await amend(1, { action: "correct", value: 9, unit: "psi" });
  for (const day of [2, 3]) await amend(day, { action: "exclude" });
  await amend(3, { action: "restore" });
  expect(await undo(site, imported)).toMatchObject({ removed: 2, amended: 2 });
  expect(await valuesOf(site)).toEqual({ 1: 9, 2: 8 });
  await store(site, april({ 3: 7 }));
  expect((await readingsOf(site))[2].amendments).toEqual([]);
});

test("corrections are taken back, and with them a reading that stayed only for their sake", async () => {
  const site = await newSite();
  const [first, second] = [
    await store(site, april({ 1: 8, 2: 8 })),
    await store(site, april({ 1: 9 }), REPLACE),
  ];
  await undo(site, second);
  expect(await valuesOf(site)).toEqual({ 1: 8, 2: 8 });
  const [third, agreeing] = [
    await store(site, april({ 1: 7 }), REPLACE),
    await store(site, april({ 1: 7, 3: 7 })),
  ];
  await undo(site, first);
  await undo(site, third);
  expect(await valuesOf(site)).toEqual({ 1: 7, 3: 7 });
  await undo(site, agreeing);
  expect(await valuesOf(site)).toEqual({});
});

test("a reading that stayed for a correction's sake passes to a later import of it", async () => {
  const site = await newSite();
  const first = await store(site, april({ 1: 8 }));
  const correcting = await store(site, april({ 1: 9 }), REPLACE);
  await undo(site, first);
  const again = await store(site, april({ 1: 8 }));
  await undo(site, correcting);
  expect(await valuesOf(site)).toEqual({ 1: 8 });
  await undo(site, again);
  expect(await valuesOf(site)).toEqual({});
});

test("a reading that stayed for an engineer's sake is not lost with a later correction", async () => {
  const site = await newSite();
  const amend = (action: string) =>
    amendReading(ADMIN, site, { instrument: "P1", time: noon(1), action, reason: "A doubt" });
  const first = await store(site, april({ 1: 8 }));
  await amend("exclude");
  await undo(site, first);
  await store(site, april({ 1: 8 }));
  await amend("restore");
  await undo(site, await store(site, april({ 1: 9 }), REPLACE));
  expect(await valuesOf(site)).toEqual({ 1: 8 });
});

test("after any imports and undoings, the record is what the imports that stand hold", async () => {
  const days = fc.subarray([1, 2, 3, 4, 5, 6], { minLength: 1 });
  const steps = fc.array(fc.oneof(days, days, fc.nat(9)), { minLength: 6, maxLength: 8 });
  const property = fc.asyncProperty(steps, async (actions) => {
    const site = await newSite({
      sections: [],
      rules: [],
      instruments: [{ ...BANK.instruments[0], section: undefined }],
    });
    const standing = new Map<number, number[]>();
    const undoOne = async (index: number) => {
      const id = [...standing.keys()][index % standing.size];
      if (standing.delete(id)) await undo(site, { id });
      expect(Object.keys(await valuesOf(site)).map(Number)).toEqual(
        [...new Set([...standing.values()].flat())].sort(),
      );
    };
    for (const action of actions) {
      if (typeof action === "number") await undoOne(action);
      else
        standing.set(
          (await store(site, april(Object.fromEntries(action.map((day) => [day, 8]))))).id,
          action,
        );
    }
    while (standing.size > 0) await undoOne(0);
  });
  await fc.assert(property, { seed: 4, numRuns: 4 });
});

test("a survey passes to a later import that holds it too", async () => {
  const site = await newSite({
    instruments: [...BANK.instruments, { id: "SI1", kind: "slope-indicator" }],
  });
  const first = await store(site, survey("2025-03-14"));
  const second = await store(site, Buffer.concat([survey("2025-03-14"), file("")]));
  expect(await undo(site, first)).toMatchObject({ removed: 0, passedOn: 1 });
  expect(await undo(site, second)).toMatchObject({ removed: 1 });
  expect((await listSurveys(ADMIN, site, { instrument: "SI1" })).items).toEqual([]);
});

test("a reading that also came another way stays, before or after the import, with its note", async () => {
  const site = await newSite();
  const type = (day: number, note?: string) =>
    addReadings(ADMIN, site, {
      readings: [{ instrument: "P1", time: noon(day), value: 8, unit: "psi", note }],
    });
  const entered = () =>
    db().reading.findMany({
      where: { time: { in: [1, 2, 4].map((day) => new Date(noon(day))) }, instrumentId },
      select: { enteredAt: true, enteredBy: true },
      orderBy: { time: "asc" },
    });
  const { id: instrumentId } = await db().instrument.findFirstOrThrow({
    where: { siteId: site, key: "P1" },
  });
  await type(1, "Before.");
  const imported = await store(site, april({ 1: 8, 2: 8, 3: 8, 4: 8 }));
  const before = await entered();
  for (const note of ["New crack.", "New crack.", undefined, "It is 5 mm wide."]) {
    expect(await type(2, note)).toEqual({ added: 0, duplicates: 1 });
  }
  await type(4);

  expect(await undo(site, imported)).toMatchObject({ removed: 1 });
  expect((await readingsOf(site)).map(({ time, note }) => [time.getUTCDate(), note])).toEqual([
    [1, "Before."],
    [2, "New crack. It is 5 mm wide."],
    [4, null],
  ]);
  expect(await entered()).toEqual(before);
});

test("a survey that was also sent by the API stays, with its note", async () => {
  const site = await newSite({
    instruments: [...BANK.instruments, { id: "SI1", kind: "slope-indicator" }],
  });
  const imported = await store(site, survey("2025-03-14"));
  const where = { instrument: { siteId: site } };
  const { time, probeConstant, interval, rows } = await db().survey.findFirstOrThrow({ where });
  const same = { instrument: "SI1", time: time.toISOString(), probeConstant, interval, rows };
  const surveys = [1, 2].map(() => ({ ...same, depthUnit: "m", note: "Tight at 2 m." }));
  expect(await addSurveys(ADMIN, site, { surveys })).toEqual({ added: 0, duplicates: 2 });
  expect(await undo(site, imported)).toMatchObject({ removed: 0 });
  expect(await db().survey.findMany({ where })).toMatchObject([{ note: "Tight at 2 m." }]);
});

test("a technician undoes only their own imports", async () => {
  const [site, technician] = [await newSite(), actor("technician")];
  const [own, other] = [
    await importFile(technician, site, april({ 1: 8 }), {}),
    await store(site, april({ 2: 8 })),
  ];
  await expect(undo(site, other, technician)).rejects.toMatchObject({ kind: "forbidden" });
  expect(await undo(site, own, technician)).toMatchObject({ removed: 1 });
});
