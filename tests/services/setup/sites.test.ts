import { describe, expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { STRANGER } from "@/lib/services/accounts/actor";
import { listAssessments } from "@/lib/services/assessments/list";
import { ST_VITAL } from "@/lib/services/example/st-vital";
import { saveFeed } from "@/lib/services/feeds/feeds";
import { deleteSite } from "@/lib/services/setup/delete";
import { removePart, savePart } from "@/lib/services/setup/parts";
import { saveSite } from "@/lib/services/setup/save";
import { getSite } from "@/lib/services/sites/document";
import { listSites } from "@/lib/services/status/status";
import { BANK, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, log, newSite } from "../../support/services";

useDatabase();

const documentOf = async (site: string) => (await getSite(ADMIN, site)).document;
const auditOf = (siteId: string) => db().auditEntry.count({ where: { siteId } });

describe("a site document", () => {
  test("comes back as it was sent, and saving it again changes nothing", async () => {
    const site = await newSite(ST_VITAL);
    expect(await documentOf(site)).toEqual(ST_VITAL);
    const entries = await auditOf(site);
    await saveSite(ADMIN, site, await documentOf(site));
    expect(await auditOf(site)).toBe(entries);
  });

  test("carries its earlier revisions to a new site", async () => {
    const site = await newSite();
    await savePart(ADMIN, site, "sections", "A", {
      ...SECTION,
      base: 705,
      effectiveFrom: hoursAgo(9),
    });
    const exported = await documentOf(site);
    expect(exported.sections[0]).toMatchObject({
      base: 705,
      earlierRevisions: [{ base: 708, until: hoursAgo(9) }],
    });
    expect(await documentOf(await newSite(exported))).toEqual(exported);
  });

  test.each([
    [{ timeZone: "Winnipeg" }, "timeZone"],
    [{ name: "a\0b" }, "name"],
    [
      { sections: [{ ...SECTION, earlierRevisions: [{ ...SECTION, until: hoursAgo(-9) }] }] },
      "sections[0].earlierRevisions[0].until",
    ],
    [
      {
        sections: [
          {
            ...SECTION,
            earlierRevisions: [5, 9].map((hours) => ({ ...SECTION, until: hoursAgo(hours) })),
          },
        ],
      },
      "sections[0].earlierRevisions[1].until",
    ],
    [
      {
        rules: [
          { id: "r", watch: { instrument: "P1", mechanism: "observed" }, above: { alarm: 1 } },
        ],
      },
      "rules[0].watch.mechanism",
    ],
    [{ instruments: [...BANK.instruments, BANK.instruments[0]] }, "instruments[3].id"],
    [{ sections: [{ ...SECTION, riverGauge: "P1" }] }, "sections[0].riverGauge"],
    [{ sections: [{ ...SECTION, ground: SECTION.ground.toReversed() }] }, "sections[0].ground"],
    [
      { rules: [{ id: "r", watch: { section: "B" }, below: { alarm: 1 } }] },
      "rules[0].watch.section",
    ],
    [
      { rules: [{ id: "r", watch: { section: "A" }, below: { warning: 1, alarm: 2 } }] },
      "rules[0].below",
    ],
  ])("with %j is refused, naming %s", async (changes, field) => {
    await expect(newSite(changes)).rejects.toMatchObject({ kind: "invalid", fields: [{ field }] });
  });

  test("takes only one of two edits that began from the same section", async () => {
    const site = await newSite();
    await savePart(ADMIN, site, "sections", "A", {
      ...SECTION,
      base: 705,
      effectiveFrom: hoursAgo(9),
    });
    const { units, sections } = await documentOf(site);
    const edit = (base: number) =>
      savePart(ADMIN, site, "sections", "A", {
        ...SECTION,
        base,
        basedOn: { units, part: sections[0] },
      });
    const results = await Promise.all(
      [700, 701].map((base) =>
        edit(base).then(
          () => base,
          ({ kind }) => kind,
        ),
      ),
    );
    expect(results.toSorted()).toEqual([(await documentOf(site)).sections[0].base, "conflict"]);
  });

  test("refuses a new part whose id has been taken, or whose units have changed", async () => {
    const site = await newSite();
    const add = (id: string, units: string) =>
      savePart(ADMIN, site, "instruments", id, {
        kind: "barometer",
        basedOn: { units, part: null },
      });
    await add("air", "us");
    await expect(add("air", "us")).rejects.toMatchObject({ kind: "conflict" });
    await expect(add("other", "si")).rejects.toMatchObject({ kind: "conflict" });
  });

  test("cannot turn a river gauge that has a feed into a piezometer", async () => {
    const site = await newSite({ sections: [], rules: [] });
    await saveFeed(ADMIN, site, "river", { service: "eccc", station: "05OJ015" });
    const piezometer = { ...BANK.instruments[0], id: "river" };
    await expect(savePart(ADMIN, site, "instruments", "river", piezometer)).rejects.toThrow(
      "a feed",
    );
  });

  test("cannot drop an instrument that has readings", async () => {
    const site = await newSite({ sections: [], rules: [] });
    await log(site, round(hoursAgo(2), { P1: 733 }));
    await expect(removePart(ADMIN, site, "instruments", "P1")).rejects.toThrow(
      "Take it out of service",
    );
    await removePart(ADMIN, site, "instruments", "P2");
    expect((await documentOf(site)).instruments.map(({ id }) => id)).toEqual(["P1", "river"]);
  });

  test("a section that is put back has its history, and what was read meanwhile", async () => {
    const site = await newSite({ rules: [] });
    await log(site, round(hoursAgo(9), WINTER));
    await removePart(ADMIN, site, "sections", "A");
    await log(site, round(hoursAgo(5), WINTER));
    await savePart(ADMIN, site, "sections", "A", SECTION);
    await catchUp(site);
    expect((await listAssessments(ADMIN, site, {})).items).toHaveLength(2);
  });
});

describe("access", () => {
  test("a private site answers as one that does not exist", async () => {
    const site = await newSite();
    for (const id of [site, "missing"]) {
      await expect(getSite(STRANGER, id)).rejects.toMatchObject({ kind: "unauthenticated" });
      await expect(getSite(actor("admin", ["other"]), id)).rejects.toMatchObject({
        kind: "not-found",
      });
    }
  });

  test("a public site is read-only, and shows no actions", async () => {
    const site = await newSite(ST_VITAL);
    const outsider = actor("admin", ["other"]);
    expect((await getSite(outsider, site)).document.rules[0].actions).toBeUndefined();
    await expect(removePart(outsider, site, "rules", "safety")).rejects.toMatchObject({
      kind: "forbidden",
    });
  });
});

test("the overview lists the worst first, and a deleted site leaves no readings", async () => {
  const [calm, unread, failing] = [await newSite(), await newSite(), await newSite()];
  await log(calm, round(hoursAgo(2), WINTER));
  await log(failing, round(hoursAgo(2), HIGH_HEADS));
  const listed = await listSites(actor("viewer", [calm, unread, failing]));
  expect(listed.filter((site) => !site.public).map(({ id, status }) => [id, status])).toEqual([
    [failing, "alarm"],
    [unread, "unknown"],
    [calm, "normal"],
  ]);
  const readings = await db().reading.count();
  await deleteSite(ADMIN, failing);
  expect(await db().reading.count()).toBe(readings - 3);
});
