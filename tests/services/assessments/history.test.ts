import { describe, expect, test } from "vitest";
import { analyze, ENGINE_VERSION, parseModel } from "@/lib/analysis/stability";
import { HOUR } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { db } from "@/lib/platform/db/client";
import { getHistory } from "@/lib/services/assessments/history";
import { listAssessments } from "@/lib/services/assessments/list";
import { rebuildSite } from "@/lib/services/assessments/rebuild";
import { getModel, getTrace } from "@/lib/services/assessments/trace";
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";
import { amendReading } from "@/lib/services/readings/amend";
import { saveSiteDetails } from "@/lib/services/setup/details";
import { savePart } from "@/lib/services/setup/parts";
import { getStatus } from "@/lib/services/status/status";
import { BANK, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, catchUp, log, newSite } from "../../support/services";

useDatabase();

const historyOf = async (site: string, query = {}) =>
  (await listAssessments(ADMIN, site, query)).items;
const factorsOf = async (site: string) => (await historyOf(site)).map((one) => one.factorOfSafety);
const presentOf = async (site: string) => (await getStatus(ADMIN, site)).sections[0];
const near = (factor: number) => expect.closeTo(factor, 2);

describe("history", () => {
  test("St. Vital's observed slide gives 1.234 in winter and 1.075 with high heads", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(5), WINTER), round(hoursAgo(2), HIGH_HEADS));
    expect(await factorsOf(site)).toEqual([near(1.234), near(1.075)]);
    expect(await presentOf(site)).toMatchObject({ status: "alarm", lowest: { quality: "good" } });
  });

  test("has one assessment for each interval with a reading, at its last reading", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(9.9), WINTER), round(hoursAgo(9.5), { river: 727 }));
    await log(site, round(hoursAgo(9.25), { P1: 733 }), round(hoursAgo(3), { river: 728 }));
    await log(site, round(hoursAgo(9.75), { P2: 733 }));
    const times = (await historyOf(site)).map(({ time }) => time.toISOString());
    expect(times).toEqual([hoursAgo(9.25), hoursAgo(3)]);
  });

  test("a late reading repairs the span in which it was the latest, and no more", async () => {
    const site = await newSite();
    await log(
      site,
      round(hoursAgo(90), WINTER),
      round(hoursAgo(70), { river: 726.5 }),
      round(hoursAgo(60), WINTER),
    );
    await log(site, round(hoursAgo(80), HIGH_HEADS));
    expect(await factorsOf(site)).toEqual([1.234, 1.075, 1.075, 1.234].map(near));
  });

  test("an exclusion is as if the reading had never been, and can be undone", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(9), WINTER), round(hoursAgo(5), { P2: 740 }));
    const before = await factorsOf(site);
    const amendment = { instrument: "P2", time: hoursAgo(5), reason: "A kinked tube." };
    await amendReading(ADMIN, site, { ...amendment, action: "exclude" });
    await catchUp(site);
    expect(await factorsOf(site)).toEqual([near(1.234)]);
    await amendReading(ADMIN, site, { ...amendment, action: "restore" });
    await catchUp(site);
    expect(await factorsOf(site)).toEqual(before);
  });

  test("a revision changes history only from its date", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(9), WINTER), round(hoursAgo(5), WINTER));
    const layers = [{ ...SECTION.layers[0], residual: { cohesion: 0, frictionAngle: 8.95 } }];
    await savePart(ADMIN, site, "sections", "A", { ...SECTION, layers });
    await catchUp(site);
    expect(await factorsOf(site)).toEqual([1.234, 1.234].map(near));
    expect((await presentOf(site)).lowest).toMatchObject({ factorOfSafety: near(1), revision: 2 });

    await savePart(ADMIN, site, "sections", "A", {
      ...SECTION,
      layers,
      effectiveFrom: hoursAgo(7),
    });
    await catchUp(site);
    expect(await factorsOf(site)).toEqual([1.234, 1].map(near));
  });

  test("is the same whether it arrived in pieces or is rebuilt whole", async () => {
    const site = await newSite();
    const rounds = Array.from({ length: 2600 }, (_, i) =>
      round(hoursAgo(1000 - i / 3), { river: 727 + Math.sin(i / 50) }),
    );
    await log(site, ...rounds.slice(1300));
    await log(site, round(hoursAgo(900), { P1: 733, P2: 732 }), ...rounds.slice(0, 1300));
    const pieced = await historyOf(site);
    expect(pieced).toHaveLength(867);
    await db().assessment.deleteMany({ where: { section: { siteId: site } } });
    await rebuildSite(ADMIN, site);
    await catchUp(site);
    expect(await historyOf(site)).toEqual(pieced);

    const { frames } = await getHistory(ADMIN, site, "A", { buckets: 10 });
    const thinned = frames.map(({ mechanisms }) => mechanisms[0].factorOfSafety);
    const known = pieced.flatMap(({ factorOfSafety }) => factorOfSafety ?? []);
    expect(frames.length).toBeLessThan(35);
    expect(thinned).toEqual(expect.arrayContaining([Math.min(...known), Math.max(...known), null]));
  });
});

describe("evidence", () => {
  test("without heads the answer is unknown, with the reason", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(2), { river: 726.5 }));
    const [assessment] = await historyOf(site);
    expect(assessment).toMatchObject({ factorOfSafety: null, quality: "unknown" });
    expect(assessment.remarks[0]).toContain("has no head");
    expect((await getStatus(ADMIN, site)).status).toBe("unknown");
    await expect(getModel(ADMIN, site, "A", {})).rejects.toThrow("has no model");
  });

  test("a quiet piezometer keeps its last value, and is named", async () => {
    const site = await newSite();
    await log(
      site,
      round(hoursAgo(400), HIGH_HEADS),
      round(hoursAgo(2), { P1: 738, river: 726.5 }),
    );
    const [, last] = await historyOf(site);
    expect(last).toMatchObject({ factorOfSafety: near(1.075), quality: "degraded" });
    expect(last.remarks).toEqual([expect.stringContaining("P2 has been silent for 16 days")]);
  });

  test("the engine's doubts are remarks, and leave the quality as it is", async () => {
    const site = await newSite();
    const surface = { search: "circle", entry: [-150, -100], minimumDepth: 20 };
    const mechanisms = [{ ...SECTION.mechanisms[0], surface, method: "bishop" }];
    await savePart(ADMIN, site, "sections", "A", { ...SECTION, mechanisms });
    await log(site, round(hoursAgo(0), WINTER));
    expect((await presentOf(site)).lowest).toMatchObject({
      quality: "good",
      remarks: [expect.stringContaining("edge of the entry range")],
    });
  });

  test("an impossible reading is held out, and degrades the assessment", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(5), WINTER), [
      { instrument: "P2", time: hoursAgo(2), value: -999, unit: "psi" },
    ]);
    expect((await presentOf(site)).lowest).toMatchObject({
      factorOfSafety: near(1.234),
      quality: "degraded",
    });
  });

  test("a figure whose schedule was missed is not shown as normal", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(9), WINTER));
    expect(await presentOf(site)).toMatchObject({ status: "normal", late: false });
    await catchUp(site, Date.now() - 3 * HOUR);
    expect(await presentOf(site)).toMatchObject({ status: "unknown", late: true });
  });
});

describe("tracing", () => {
  test("a model still gives the stored number once the site has other units", async () => {
    const site = await newSite({
      sections: [{ ...SECTION, mechanisms: [ST_VITAL_SECTION.mechanisms[1]] }],
    });
    await log(site, round(hoursAgo(5), WINTER));
    const { name, timeZone } = BANK;
    const waterUnitWeight = toSi("us")(62.4, "unitWeight");
    await saveSiteDetails(ADMIN, site, { name, timeZone, units: "si", waterUnitWeight });
    await catchUp(site);
    const { assessment, model } = await getTrace(ADMIN, site, "A", { at: hoursAgo(1) });
    expect(analyze(parseModel(model)).results[0].factorOfSafety).toBe(assessment.factorOfSafety);
  });

  test("each mechanism's model gives the stored number, and the lowest governs", async () => {
    const site = await newSite({
      ...BANK,
      sections: [{ ...SECTION, mechanisms: ST_VITAL_SECTION.mechanisms }],
    });
    await log(site, round(hoursAgo(5), WINTER));
    expect(await historyOf(site)).toMatchObject([{ mechanism: "observed" }]);
    for (const mechanism of ["observed", "first-time"]) {
      const { assessment, model } = await getTrace(ADMIN, site, "A", {
        at: hoursAgo(1),
        mechanism,
      });
      const downloaded = parseModel(JSON.parse(JSON.stringify(model)));
      expect(analyze(downloaded).results[0].factorOfSafety).toBe(assessment.factorOfSafety);
      expect(assessment).toMatchObject({ revision: 1, engineVersion: ENGINE_VERSION });
      expect(assessment.inputs).toContainEqual({
        instrument: "P2",
        level: expect.closeTo(732.4, 8),
        station: 148,
        time: Date.parse(hoursAgo(5)),
      });
    }
  });
});
