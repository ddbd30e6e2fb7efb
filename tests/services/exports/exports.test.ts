import { unzipSync } from "fflate";
import Papa from "papaparse";
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { STRANGER } from "@/lib/services/accounts/actor";
import { exportTable } from "@/lib/services/exports/export";
import { addReadings } from "@/lib/services/readings/add";
import { addSurveys } from "@/lib/services/surveys/add";
import { BANK, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, log, newSite } from "../../support/services";

useDatabase();

const FORMULA = '=HYPERLINK("x")';

async function csvOf(site: string, table: string, query = {}, by = ADMIN) {
  const text = await new Response((await exportTable(by, site, table, query)).body).text();
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

test("readings carry their units and offsets, and a formula stays text", async () => {
  const site = await newSite({ public: true, simulated: true });
  const reading = { instrument: "P1", value: -1.5, unit: "psi", note: FORMULA };
  await addReadings(ADMIN, site, {
    readings: ["2025-01-15T12:00:00Z", "2025-07-15T12:00:00Z"].map((time) => ({
      ...reading,
      time,
    })),
  });
  const cells = {
    Value: "-1.5",
    Unit: "psi",
    "Level unit": "ft",
    "Pore pressure (psi)": "-1.5",
    Data: "simulated",
  };
  expect(await csvOf(site, "readings")).toMatchObject([
    { ...cells, Time: "2025-01-15T06:00:00-06:00", Note: `'${FORMULA}` },
    { ...cells, Time: "2025-07-15T07:00:00-05:00" },
  ]);
  expect((await csvOf(site, "readings", {}, STRANGER))[0]).toMatchObject({
    Note: "",
    "Entered by": "",
  });

  const { body, name } = await exportTable(ADMIN, site, "readings", { format: "xlsx" });
  const file = Buffer.from(body as Uint8Array);
  expect(name).toContain("simulated");
  expect((await readSheet(file))[1]).toEqual(
    expect.arrayContaining([-1.5, FORMULA, new Date("2025-01-15T06:00Z")]),
  );
  expect(Buffer.from(unzipSync(file)["xl/worksheets/sheet1.xml"]).toString()).not.toContain("<f>");
});

test("a long record comes whole, and an unknown assessment has no number", async () => {
  const site = await newSite();
  const rivers = Array.from({ length: 2100 }, (_, i) =>
    round(hoursAgo(10 + i / 600), { river: 726.5 }),
  );
  await log(site, ...rivers, round(hoursAgo(2), WINTER));
  expect(await csvOf(site, "readings", { instrument: "river" })).toHaveLength(2101);
  expect(await csvOf(site, "assessments", { from: hoursAgo(10) })).toMatchObject([
    { "Factor of safety": "", Quality: "unknown" },
    { "Factor of safety": expect.stringMatching(/^1\.23/), Quality: "good", Mechanism: "observed" },
  ]);
});

test("displacements are against the baseline, in the site's units", async () => {
  const site = await newSite({
    instruments: [...BANK.instruments, { id: "SI", kind: "slope-indicator" }],
  });
  const survey = (hours: number, a0: number, a180: number) => ({
    ...{
      instrument: "SI",
      time: hoursAgo(hours),
      probeConstant: 20_000,
      depthUnit: "ft",
      interval: 2,
    },
    rows: [
      { depth: 2, a0: 0, a180: 0 },
      { depth: 4, a0, a180 },
    ],
  });
  await addSurveys(ADMIN, site, { surveys: [survey(900, 0, 0), survey(2, 359, -339)] });
  expect(await csvOf(site, "displacements", { from: hoursAgo(3) })).toMatchObject([
    {
      "Bottom depth (ft)": "2",
      "Incremental A (in)": "0",
      "Cumulative A (in)": "0.4188",
      "Cumulative B (in)": "",
    },
    { "Bottom depth (ft)": "4", "Incremental A (in)": "0.4188" },
  ]);
});
