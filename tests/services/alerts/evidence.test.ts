/** Evidence through the database. The decisions themselves are timelines in tests/monitoring. */
import { describe, expect, test } from "vitest";
import { STRANGER } from "@/lib/services/accounts/actor";
import { acknowledgeAlert } from "@/lib/services/alerts/acknowledge";
import { listAlerts } from "@/lib/services/alerts/list";
import { listAssessments } from "@/lib/services/assessments/list";
import { rebuildSite } from "@/lib/services/assessments/rebuild";
import { getTrace } from "@/lib/services/assessments/trace";
import { DAY, HOUR, MINUTE } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { getMetrics } from "@/lib/services/reports/metrics";
import { amendReading } from "@/lib/services/readings/amend";
import { listReadings } from "@/lib/services/readings/list";
import { saveRulesOff } from "@/lib/services/setup/details";
import { savePart } from "@/lib/services/setup/parts";
import { getStatus } from "@/lib/services/status/status";
import { analyze, parseModel } from "@/lib/analysis/stability";
import { addSurveys } from "@/lib/services/surveys/add";
import { BANK, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, log, newSite } from "../../support/services";

useDatabase();

const ENGINEER = actor("engineer");
const SAFE = { P1: 730, P2: 729, river: 730 };
const DANGER = { ...SAFE, P2: 743 };
const alertsOf = async (site: string) => (await listAlerts(ADMIN, site, {})).items;
const statusOf = (site: string) => getStatus(ADMIN, site);
const historyOf = async (site: string) => (await listAssessments(ADMIN, site, {})).items;
const minutesAhead = (minutes: number) => new Date(Date.now() + minutes * MINUTE).toISOString();

async function inAlarm(changes = {}) {
  const site = await newSite(changes);
  await log(site, round(hoursAgo(170), { ...DANGER, P2: 742.8 }), round(hoursAgo(5), DANGER));
  return site;
}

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

describe("an ending", () => {
  const reason = "Checked.";
  const amend =
    (action: string, rest = {}) =>
    (site: string) =>
      amendReading(ENGINEER, site, {
        instrument: "P2",
        time: hoursAgo(2),
        action,
        reason,
        ...rest,
      });

  test.each([
    [
      'changed the rule "safety" (below)',
      (site: string) =>
        savePart(ENGINEER, site, "rules", "safety", { ...BANK.rules[0], below: { alarm: 0.9 } }),
    ],
    ["accepted a reading of P2", amend("accept")],
  ])("says who %s, but not to the public", async (what, edit) => {
    const site = await inAlarm({ public: true });
    await log(site, round(hoursAgo(2), SAFE));
    expect(await alertsOf(site)).toMatchObject([{ active: true }]);
    await edit(site);
    await catchUp(site);
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "cleared",
      by: "The engineer",
      text: expect.stringContaining(`The engineer ${what}`),
    });
    expect(JSON.stringify(await listAlerts(STRANGER, site, {}))).not.toContain("The engineer");
  });

  test("says so too when a delay comes between the edit and it", async () => {
    const rule = { ...BANK.rules[0], clearDelayMinutes: 30 };
    const site = await inAlarm({ rules: [rule] });
    await savePart(ENGINEER, site, "rules", "safety", { ...rule, below: { alarm: 0.9 } });
    await catchUp(site);
    await catchUp(site, Date.now() + 31 * MINUTE);
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "cleared",
      by: "The engineer",
    });
  });

  test("by a new calibration says so, though it takes the next reading to show", async () => {
    const site = await inAlarm();
    const calibrations = [{ from: hoursAgo(4), datum: 3 }];
    await savePart(ENGINEER, site, "instruments", "river", {
      ...BANK.instruments[2],
      calibrations,
    });
    await catchUp(site);
    await log(site, round(hoursAgo(0), { ...DANGER, river: 729.5 }));
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "eased",
      by: "The engineer",
    });
  });

  test("by a revision stands when a reading from just before it arrives", async () => {
    const site = await inAlarm();
    const layers = [{ ...SECTION.layers[0], residual: { cohesion: 0, frictionAngle: 17 } }];
    await savePart(ENGINEER, site, "sections", "A", { ...SECTION, layers });
    await catchUp(site);
    await log(site, round(hoursAgo(1), DANGER));
    expect(await alertsOf(site)).toMatchObject([{ active: false, past: false }]);
  });

  test("does not come of excluding a leak's whole run", async () => {
    const site = await inAlarm();
    await log(site, ...[4, 3, 2].map((hours) => round(hoursAgo(hours), { P2: 714 + hours / 100 })));
    const from = new Date((await statusOf(site)).instruments[1].doubt!.since!).toISOString();
    await amend("exclude", { from })(site);
    await catchUp(site);
    expect(await statusOf(site)).toMatchObject({
      status: "alarm",
      sections: [{ lowest: { quality: "good" } }],
    });
  });
});

test("an alarm that deepens is news though acknowledged, and shows its present value meanwhile", async () => {
  const site = await inAlarm();
  const [{ id }] = await alertsOf(site);
  await acknowledgeAlert(ADMIN, site, String(id), {});
  await log(site, round(hoursAgo(4), { ...DANGER, river: 729.5 }));
  const factor = (await statusOf(site)).sections[0].lowest!.factorOfSafety!;
  expect(await alertsOf(site)).toMatchObject([
    { acknowledged: true, summary: expect.stringContaining(`is ${String(factor).slice(0, 5)}`) },
  ]);
  await log(site, round(hoursAgo(3), { P1: 740, P2: 747, river: 728 }));
  const [{ acknowledged, events }] = await alertsOf(site);
  expect([acknowledged, events.at(-1)]).toMatchObject([
    false,
    { kind: "worsened", text: expect.stringContaining("deepened") },
  ]);
});

describe("late readings", () => {
  const download = (id: string, level: (hours: number) => number) =>
    Array.from({ length: 56 }, (_, i) => 167 - 3 * i).map((hours) =>
      round(hoursAgo(hours), { [id]: level(hours) + (hours % 2) / 50 }),
    );

  test.each([
    [120, 60],
    [70, 20],
  ])("report a breach from %d to %d hours ago once, as past", async (from, to) => {
    const site = await newSite();
    await log(site, round(hoursAgo(170), SAFE), round(hoursAgo(1), SAFE));
    await log(site, ...download("P2", (hours) => (hours <= from && hours >= to ? 743 : 729)));
    await log(site, ...download("river", () => 730));
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", past: true }]);
  });

  test("keep a low point that is shorter than the interval", async () => {
    const site = await newSite();
    await log(
      site,
      ...[SAFE, SAFE, DANGER, SAFE].map((levels, i) => round(hoursAgo(3.1 - i / 4), levels)),
    );
    expect((await historyOf(site)).map(({ factorOfSafety }) => factorOfSafety! < 1.1)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("from an archive page nobody, and leave the section in set-up", async () => {
    const site = await newSite({
      rules: [...BANK.rules, { id: "head", watch: { instrument: "P2" }, above: { alarm: 740 } }],
    });
    await log(site, round(hoursAgo(30_000), DANGER));
    await log(site, round(hoursAgo(1), { river: 730 }));
    expect(await alertsOf(site)).toEqual([]);
    expect(await statusOf(site)).toMatchObject({
      status: "unknown",
      sections: [{ inSetUp: true }],
    });
  });

  test("that start a site open an alarm that still stands behind a leak", async () => {
    const site = await newSite();
    await log(
      site,
      round(hoursAgo(300), DANGER),
      round(hoursAgo(150), DANGER),
      round(hoursAgo(1), { ...SAFE, P2: 714 }),
    );
    expect((await statusOf(site)).status).toBe("alarm");
  });

  test("change the evidence long after them just as a rebuild does, and only that far", async () => {
    const site = await newSite({ sections: [{ ...SECTION, intervalMinutes: 1440 }] });
    const wave = (i: number) => ({
      P1: 732 + Math.sin(i / 9) / 9,
      P2: 732 + Math.sin(i / 7) / 9,
      river: 727 + Math.sin(i / 5),
    });
    const rounds = Array.from({ length: 900 }, (_, i) =>
      round(hoursAgo(20_000 - 12 * i), i > 880 ? { river: wave(i).river } : wave(i)),
    );
    await log(site, ...rounds);
    const before = await historyOf(site);
    await log(site, round(hoursAgo(19_990), { P2: 733.9 }), round(hoursAgo(19_989), { P2: 733.8 }));
    const repaired = await historyOf(site);
    expect(repaired.at(-1)!.lowestCredible).toBeLessThan(before.at(-1)!.lowestCredible!);

    await db().checkpoint.deleteMany({ where: { siteId: site } });
    await rebuildSite(ADMIN, site);
    await catchUp(site);
    expect(await historyOf(site)).toEqual(repaired);

    await log(site, round(hoursAgo(15_001), { P1: wave(4999 / 12).P1 }));
    await db().assessment.updateMany({
      where: { section: { siteId: site } },
      data: { engineVersion: "old" },
    });
    await amendReading(ADMIN, site, {
      instrument: "P1",
      time: hoursAgo(15_001),
      action: "exclude",
      reason: "Misread.",
    });
    await catchUp(site);
    expect((await historyOf(site)).at(-1)?.engineVersion).toBe("old");
  });
});

test("a reading from a fast clock does not hide a later one", async () => {
  const site = await newSite();
  await log(site, round(hoursAgo(2), SAFE), round(minutesAhead(14), SAFE));
  await log(site, round(minutesAhead(0), { P2: 743 }));
  expect((await statusOf(site)).status).toBe("alarm");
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
