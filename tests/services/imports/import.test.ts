import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { STRANGER } from "@/lib/services/accounts/actor";
import { listAssessments } from "@/lib/services/assessments/list";
import { importFile } from "@/lib/services/imports/add";
import { getOriginal, listImports } from "@/lib/services/imports/list";
import { listMappings, removeMapping } from "@/lib/services/imports/mappings";
import { previewImport } from "@/lib/services/imports/preview";
import { addUpload, dropUnusedUploads, loadUpload } from "@/lib/services/imports/uploads";
import { addReadings } from "@/lib/services/readings/add";
import { deleteSite } from "@/lib/services/setup/delete";
import { BANK, SECTION } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, newSite } from "../../support/services";
import { april, file, noon, readingsOf, store, survey, valuesOf } from "./files";

useDatabase();

const preview = (site: string, bytes: Uint8Array, settings = {}) =>
  previewImport(ADMIN, site, bytes, settings);
const asks = (field: string) => ({ fields: [expect.objectContaining({ field })] });
const withInstrument = (...more: object[]) =>
  newSite({ instruments: [...BANK.instruments, ...more] });

describe("an import", () => {
  test("stores a file in the site's zone, keeps it, and adds nothing the second time", async () => {
    const site = await newSite();
    const bytes = file(
      "Date,P1 (psi),Stage (m),Battery (V)",
      "2025-04-12 09:15,8,222,12.1",
      "Mean,8,222,12",
      "2025-04-13 09:15,dry,223,12",
    );
    const first = await store(site, bytes, { name: "round.csv" });
    expect(first).toMatchObject({ added: 4, repeat: false, problems: [{ line: 3 }] });
    expect(await readingsOf(site)).toMatchObject([
      {
        time: new Date("2025-04-12T14:15Z"),
        value: 8,
        unit: "psi",
        head: expect.closeTo(714 + (8 * 144) / 62.4),
      },
      { state: "dry", head: 714 },
    ]);
    expect(await store(site, bytes)).toMatchObject({
      id: first.id,
      repeat: true,
      added: 0,
      duplicates: 4,
    });
    expect((await listImports(ADMIN, site, {})).items).toMatchObject([
      { name: "round.csv", by: ADMIN.name, added: 4 },
    ]);
    const { stream } = await getOriginal(ADMIN, site, String(first.id));
    expect(new Uint8Array(await new Response(stream).arrayBuffer())).toEqual(bytes);
    expect(await db().auditEntry.count({ where: { siteId: site, action: "import.add" } })).toBe(1);
    await deleteSite(ADMIN, site);
    expect(await db().upload.count({ where: { siteId: site } })).toBe(0);
  });

  test("of river levels in metres gives the history of a section in feet", async () => {
    const assumed = [
      [0, 732.8],
      [148, 732.4],
    ];
    const section = { ...SECTION, piezometricSurfaces: [{ id: "deep", piezometers: [], assumed }] };
    const site = await newSite({ instruments: [BANK.instruments[2]], sections: [section] });
    await store(site, file("Date,Level (m)", `1969-01-15,${726.5 * 0.3048}`));
    await catchUp(site);
    expect((await listAssessments(ADMIN, site, {})).items).toMatchObject([
      { factorOfSafety: expect.closeTo(1.234, 2) },
    ]);
  });

  test("leaves nothing behind if it fails part of the way through", async () => {
    const site = await newSite();
    const bytes = file("Time,P1 (psi),P2 (psi)", `${noon(1)},8,9`);
    const fail = (fraction: number) => void (fraction === 1 && expect.unreachable("cut off"));
    await expect(importFile(ADMIN, site, bytes, { saveMapping: "Round" }, fail)).rejects.toThrow(
      "cut off",
    );
    expect(await readingsOf(site)).toEqual([]);
    expect((await listImports(ADMIN, site, {})).items).toEqual([]);
    expect(await listMappings(ADMIN, site)).toEqual([]);
  });

  test("sent twice at once is stored once", async () => {
    const site = await newSite();
    const results = await Promise.all([1, 2].map(() => store(site, april({ 1: 8, 2: 9 }))));
    expect(results.map(({ added }) => added).sort()).toEqual([0, 2]);
    expect(results[0].id).toBe(results[1].id);
  });

  test("longer than a slice flags a spike at the seam, and fills in around what is stored", async () => {
    const site = await newSite();
    const time = (i: number) => new Date(Date.UTC(2024, 0) + i * 600_000).toISOString();
    const rows = Array.from(
      { length: 10_010 },
      (_, i) => `${time(i)},${i === 10_000 ? 12 : 8 + (i % 2) / 100}`,
    );
    await addReadings(ADMIN, site, {
      readings: [{ instrument: "P1", time: time(6000), value: 8, unit: "psi" }],
    });
    expect(await store(site, file("Time,P1 (psi)", ...rows))).toMatchObject({
      added: 10_009,
      duplicates: 1,
    });
    const spikes = await db().reading.findMany({ where: { flags: { has: "spike" } } });
    expect(spikes.map((one) => one.time.toISOString())).toEqual([time(10_000)]);
  });

  test("corrects a vibrating wire by the temperature and barometer in the same file", async () => {
    const sheet = {
      input: "digits",
      unit: "kPa",
      formula: "G(R0-R1)",
      gaugeFactor: 0.1,
      zeroReading: 9000,
    };
    const corrections = { thermalFactor: 0.1319, zeroTemperature: 22, zeroBarometric: 100 };
    const wire = {
      id: "VW1",
      kind: "vibrating-wire",
      station: 0,
      tipElevation: 714,
      barometer: "air",
    };
    const site = await withInstrument(
      { ...wire, calibrations: [{ ...sheet, ...corrections }] },
      { id: "air", kind: "barometer" },
    );
    const bytes = file("Time,VW1 (digits),VW1 Temp (°C),Baro (mbar)", `${noon(1)},8500,15,1020`);
    const head = expect.closeTo(714 + (50 - 7 * 0.1319 - 2) / 2.98778, 2);
    expect((await preview(site, bytes)).instruments[1]).toMatchObject({
      levels: { high: head },
      warnings: [],
    });
    await store(site, bytes);
    expect(await readingsOf(site, "VW1")).toMatchObject([{ temperature: 15, head, flags: [] }]);
  });

  test("needs a technician, and keeps its record from the public", async () => {
    const site = await newSite({ public: true });
    const { id } = await importFile(actor("technician"), site, april({ 1: 8 }), {});
    await expect(importFile(actor("viewer"), site, april({ 2: 8 }), {})).rejects.toMatchObject({
      kind: "forbidden",
    });
    await expect(listImports(STRANGER, site, {})).rejects.toMatchObject({
      kind: "unauthenticated",
    });
    await expect(getOriginal(ADMIN, await newSite(), String(id))).rejects.toMatchObject({
      kind: "not-found",
    });
  });
});

describe("what is in doubt", () => {
  test("a different value is refused, kept, or replaced by an engineer with a reason", async () => {
    const site = await newSite();
    await store(site, april({ 1: 8, 2: 8 }));
    const later = april({ 1: 9, 2: "dry", 3: 9 });
    await expect(store(site, later)).rejects.toMatchObject({
      kind: "conflict",
      message: expect.stringContaining("8 psi is stored and the file has 9 psi"),
    });
    expect(await valuesOf(site)).toEqual({ 1: 8, 2: 8 });
    expect(await store(site, later, { onConflict: "keep" })).toMatchObject({
      added: 1,
      conflicts: 2,
      replaced: 0,
    });

    const replace = { onConflict: "replace", reason: "Misread" };
    await expect(store(site, later, { onConflict: "replace" })).rejects.toMatchObject(
      asks("reason"),
    );
    await expect(importFile(actor("technician"), site, later, replace)).rejects.toMatchObject({
      kind: "forbidden",
    });
    expect(await store(site, later, replace)).toMatchObject({ conflicts: 2, replaced: 1 });
    expect(await valuesOf(site)).toEqual({ 1: 9, 2: 8, 3: 9 });
    expect((await readingsOf(site))[0]).toMatchObject({
      value: 8,
      flags: ["corrected"],
      amendments: [{ reason: "Misread" }],
    });
    for (const value of [8, 9])
      expect(await store(site, april({ 1: value }))).toMatchObject({ duplicates: 1 });
  });

  test.each([
    ["skipContradictions", [`${noon(2)},8`, `${noon(2)},dry`], { contradictions: 1 }],
    ["skipFuture", [`${new Date(Date.now() + DAY).toISOString()},8`], { future: 1 }],
  ])("%s must be given to leave rows out", async (setting, rows, counts) => {
    const site = await newSite();
    const bytes = file("Time,P1 (psi)", `${noon(1)},7`, ...rows);
    await expect(store(site, bytes)).rejects.toMatchObject(asks(setting));
    expect(await store(site, bytes, { [setting]: true })).toMatchObject({ added: 1, ...counts });
    expect(await valuesOf(site)).toEqual({ 1: 7 });
  });

  test("a preview stores nothing, and warns of a wrong unit or datum", async () => {
    const site = await newSite();
    const report = await preview(site, file("Time,P1,River (m)", `${noon(1)},55,3.2`), {
      unit: "psi",
    });
    expect(report.instruments.map(({ warnings }) => warnings)).toEqual([
      [expect.stringContaining("above the top of the bank")],
      [expect.stringContaining("below the lowest ground")],
    ]);
    expect(await readingsOf(site)).toEqual([]);
  });

  test("an empty file and a misspelt setting are refused", async () => {
    const site = await newSite();
    await expect(store(site, new Uint8Array())).rejects.toThrow("The file is empty.");
    await expect(store(site, april({ 1: 8 }), { timezone: "UTC" })).rejects.toThrow("timezone");
  });
});

describe("a saved mapping", () => {
  const logger = (heading: string, date: string) => file(`Time,${heading}`, `${date} 12:00,8`);
  const settings = {
    map: [{ column: "Ch3", instrument: "P1", unit: "psi" }],
    dateOrder: "dmy",
    timeZone: "-06:00",
  };

  test("comes back by itself with its options, until it is removed", async () => {
    const site = await newSite();
    await expect(store(site, logger("Ch3", "01/07/2025"))).rejects.toMatchObject(asks("dateOrder"));
    await store(site, logger("Ch3", "01/07/2025"), { ...settings, saveMapping: "Logger" });
    for (const date of ["02/07/2025", "23/07/2025"]) {
      expect(await store(site, logger("Ch3", date))).toMatchObject({ mapping: "Logger" });
    }
    expect((await readingsOf(site)).map(({ time }) => time.toISOString().slice(5, 13))).toEqual([
      "07-01T18",
      "07-02T18",
      "07-23T18",
    ]);
    await removeMapping(ADMIN, site, "Logger");
    await expect(store(site, logger("Ch3", "24/07/2025"))).rejects.toMatchObject(
      asks("instrument"),
    );
  });

  test("gives way to a unit that the file has changed to", async () => {
    const site = await newSite();
    await store(site, logger("Ch3", "01/07/2025"), { ...settings, saveMapping: "Logger" });
    expect(
      (await store(site, logger("Ch3 (kPa)", "02/07/2025"), { mapping: "Logger" })).map,
    ).toMatchObject([{ unit: "kPa" }]);
  });

  test("is only offered where any instrument's file would have the same columns", async () => {
    const site = await newSite();
    await store(site, logger("Pressure (psi)", "2025-07-01"), {
      instrument: "P1",
      saveMapping: "P1",
    });
    expect(await preview(site, logger("Pressure (psi)", "2025-07-02"))).toMatchObject({
      mapping: null,
      offers: ["P1"],
      map: [],
    });
  });
});

test("surveys are stored by casing, and set against the baseline", async () => {
  const site = await withInstrument({ id: "SI1", kind: "slope-indicator" });
  await store(site, survey("2025-03-14"));
  const later = await store(site, survey("2025-09-14", 508));
  expect(later.instruments).toMatchObject([
    { instrument: "SI1", added: 1, surveys: [{ movement: expect.closeTo(0.5) }] },
  ]);
  await expect(store(site, survey("2025-09-14", 100))).rejects.toMatchObject({ kind: "conflict" });
  expect((await preview(site, survey("2024-03-14"))).instruments[0].warnings).toEqual([
    expect.stringContaining("becomes the baseline"),
  ]);
});

test("an upload that nothing imports is removed after a day", async () => {
  const site = await newSite();
  const used = april({ 1: 8 });
  const long = Buffer.alloc(2_500_000, "abcdefg");
  const [kept, dropped] = [await addUpload(ADMIN, site, used), await addUpload(ADMIN, site, long)];
  await store(site, used);
  await dropUnusedUploads(Date.now());
  expect(long.equals(await loadUpload(ADMIN, site, dropped.id))).toBe(true);
  await dropUnusedUploads(Date.now() + 2 * DAY);
  expect(await loadUpload(ADMIN, site, kept.id)).toEqual(used);
  await expect(loadUpload(ADMIN, site, dropped.id)).rejects.toMatchObject({ kind: "not-found" });
});
