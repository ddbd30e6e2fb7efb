/** Evidence through the database. The decisions themselves are timelines in tests/monitoring. */
import { describe, expect, test } from "vitest";
import { analyze, parseModel } from "@/lib/analysis/stability";
import { DAY, HOUR } from "@/lib/common/time";
import { getTrace } from "@/lib/services/assessments/trace";
import { listReadings } from "@/lib/services/readings/list";
import { getMetrics } from "@/lib/services/reports/metrics";
import { saveRulesOff } from "@/lib/services/setup/details";
import { savePart } from "@/lib/services/setup/parts";
import { addSurveys } from "@/lib/services/surveys/add";
import { BANK, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, catchUp, log, newSite } from "../../support/services";
import { alertsOf, ENGINEER, inAlarm, SAFE, statusOf } from "./support";

useDatabase();

describe("a dead river gauge", () => {
  async function deadRiver(changes = {}) {
    const site = await newSite(changes);
    const heads = { P1: 740, P2: 738 };
    await log(
      site,
      round(hoursAgo(600), SAFE),
      round(hoursAgo(216), { ...heads, river: 742 }),
      round(hoursAgo(1), heads),
    );
    return site;
  }

  test("gives a range, a model for each end of it, and one alert that says what to read", async () => {
    const site = await deadRiver();
    await catchUp(site);
    const { status, sections } = await statusOf(site);
    expect(status).toBe("unknown");
    expect(sections[0].reason).toMatch(
      /is 1\.54\d, but could be 1\.03\d: the river gauge was last read 8 days/,
    );
    expect(await alertsOf(site)).toMatchObject([
      {
        rule: "slipwatch:unconfirmed:A",
        level: "warning",
        action: "Read the river gauge.",
        events: [{ kind: "opened" }],
      },
    ]);
    for (const [estimate, factor] of [
      ["best", "factorOfSafety"],
      ["lowest-credible", "lowestCredible"],
    ] as const) {
      const { model, assessment } = await getTrace(ADMIN, site, "A", { estimate });
      expect(analyze(parseModel(model)).results[0].factorOfSafety).toBe(assessment[factor]);
    }
    expect((await getMetrics(ADMIN)).text).toMatch(
      new RegExp(`lowest_credible_factor{site="${site}".*} 1\\.03`),
    );

    await log(site, round(hoursAgo(0.5), { river: 741.5 }));
    expect(await alertsOf(site)).toMatchObject([{ active: false }]);
  });

  test("is still Unconfirmed with the rule turned off, whose alert ends as an edit", async () => {
    const site = await deadRiver();
    await saveRulesOff(ENGINEER, site, {
      rulesOff: [{ rule: "unconfirmed", reason: "Watched by eye." }],
    });
    await catchUp(site);
    expect((await statusOf(site)).status).toBe("unknown");
    const [{ active, events }] = await alertsOf(site);
    expect([active, events.at(-1)]).toMatchObject([
      false,
      { by: "The engineer", text: expect.stringContaining("Watched by eye.") },
    ]);
  });

  test.each([-888, 0])("that sends %d is held out, and ends no alert", async (code) => {
    const rules = [{ id: "flood", watch: { instrument: "river" }, above: { alarm: 729 } }];
    const site = await newSite({ rules });
    await log(site, round(hoursAgo(9), SAFE));
    await log(site, round(hoursAgo(1), { river: code }));
    expect((await listReadings(ADMIN, site, { instrument: "river" })).items[1]).toMatchObject({
      head: null,
      flags: ["impossible"],
    });
    expect(await alertsOf(site)).toMatchObject([
      { rule: "flood", active: true, summary: expect.stringContaining("730.00") },
    ]);
  });
});

describe("a piezometer in no surface", () => {
  const without = { ...SECTION, piezometricSurfaces: [{ id: "deep", piezometers: ["P1"] }] };

  test("counts in the lowest credible factor, until an engineer says why not", async () => {
    const site = await inAlarm();
    await savePart(ENGINEER, site, "sections", "A", without);
    await catchUp(site);
    expect(await alertsOf(site)).toMatchObject([
      { active: true, summary: expect.stringContaining("but could be 1.08") },
    ]);
    expect((await statusOf(site)).instruments[1].standing).toBe("unused");

    await savePart(ENGINEER, site, "sections", "A", {
      ...without,
      leftOut: [{ piezometer: "P2", reason: "Perched." }],
    });
    await catchUp(site);
    expect((await alertsOf(site))[0].events.at(-1)?.text).toContain(
      "The engineer revised section A (leftOut)",
    );
  });

  test.each([
    ["no surface", { piezometricSurfaces: [], riverGauge: undefined, toe: undefined }],
    ["a pore pressure ratio in every layer", { layers: [{ ...SECTION.layers[0], ru: 0.1 }] }],
  ])("keeps a section with %s from Normal", async (_, changes) => {
    const site = await newSite({ sections: [{ ...SECTION, ...changes }] });
    await log(site, round(hoursAgo(1), HIGH_HEADS));
    expect(await statusOf(site)).toMatchObject({
      status: "unknown",
      sections: [{ inSetUp: false, readFirst: { standing: "unused" } }],
    });
  });
});

test("a factor in alarm that no rule watches says that nobody has been told", async () => {
  const [section] = (await statusOf(await inAlarm({ rules: [] }))).sections;
  expect(section).toMatchObject({
    status: "alarm",
    unwatched: true,
    reason: expect.stringContaining("nobody has been told"),
  });
});

test("an instrument that has never been read goes quiet like any other", async () => {
  const rules = [
    { id: "quiet", watch: { instrument: "P1", quantity: "quiet" }, above: { warning: 24 } },
  ];
  const site = await newSite({ rules });
  await catchUp(site);
  expect(await alertsOf(site)).toEqual([]);
  await catchUp(site, Date.now() + DAY + HOUR);
  expect(await alertsOf(site)).toMatchObject([{ rule: "quiet", active: true }]);
});

test.each(["given", "searched"])(
  "a %s surface with no strength left is an alarm, with no rule",
  async (kind) => {
    const surface = {
      polyline: [
        [190, 736.59],
        [205, 726],
        [240, 722],
        [250, 724],
      ],
    };
    const site = await newSite({
      instruments: BANK.instruments.with(1, { ...BANK.instruments[1], station: 215 }),
      sections: [
        {
          ...SECTION,
          mechanisms: [
            {
              ...SECTION.mechanisms[0],
              ...(kind === "given"
                ? { surface }
                : { surface: { search: "circle" }, method: "bishop" }),
            },
          ],
        },
      ],
      rules: [],
    });
    await log(site, round(hoursAgo(1), { ...WINTER, P2: 741 }));
    expect(await statusOf(site)).toMatchObject({
      status: "alarm",
      sections: [{ lowest: { factorOfSafety: expect.closeTo(0, 2) } }],
    });
    expect(await alertsOf(site)).toMatchObject([
      { rule: "slipwatch:no-strength:A", level: "alarm" },
    ]);
  },
);

test.each([
  [1, [{ rule: "slipwatch:movement:SI", level: "warning" }]],
  [20_000, []],
])(
  "a casing that was blocked %d hours ago is a warning, and was last read before that",
  async (hours, alerts) => {
    const site = await newSite({
      instruments: [...BANK.instruments, { id: "SI", kind: "slope-indicator" }],
    });
    const survey = (ago: number, length: number) => ({
      ...{
        instrument: "SI",
        time: hoursAgo(ago),
        probeConstant: 20_000,
        depthUnit: "ft",
        interval: 2,
      },
      rows: Array.from({ length }, (_, i) => ({ depth: 2 * i + 2, a0: 0, a180: 0 })),
    });
    await addSurveys(ADMIN, site, { surveys: [survey(hours + 900, 20), survey(hours, 12)] });
    await log(site, round(hoursAgo(1), SAFE));
    const { status, instruments } = await statusOf(site);
    expect([status, instruments[3].last?.time]).toEqual([
      "warning",
      Date.parse(hoursAgo(hours + 900)),
    ]);
    expect(await alertsOf(site)).toMatchObject(alerts);
  },
);
