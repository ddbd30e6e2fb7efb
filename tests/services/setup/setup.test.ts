import { expect, test } from "vitest";
import { convertBetween } from "@/lib/common/units";
import { db } from "@/lib/platform/db/client";
import { STRANGER } from "@/lib/services/accounts/actor";
import { createSite } from "@/lib/services/setup/create";
import { saveSiteDetails } from "@/lib/services/setup/details";
import { savePart } from "@/lib/services/setup/parts";
import { getRevisionImpact, listRevisions } from "@/lib/services/setup/revisions";
import { saveWalkingOrder } from "@/lib/services/setup/walking-order";
import { getSite } from "@/lib/services/sites/document";
import { BANK, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, log, newSite } from "../../support/services";

useDatabase();

test("of two sites created at once with one id, one is refused and the other is whole", async () => {
  const names = ["First", "Second"];
  const tries = await Promise.allSettled(
    names.map((name) => createSite(ADMIN, { ...BANK, id: "twin", name })),
  );
  expect(tries.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: { kind: "conflict", fields: [{ field: "id" }] } },
  ]);
  const winner = names[tries.findIndex(({ status }) => status === "fulfilled")];
  expect((await getSite(ADMIN, "twin")).document.name).toBe(winner);
  await expect(createSite(actor("technician"), { ...BANK, id: "x" })).rejects.toMatchObject({
    kind: "forbidden",
  });
});

test("a change of units converts the figures, and revises nothing", async () => {
  const site = await newSite();
  const { name, timeZone } = BANK;
  const before = (await getSite(ADMIN, site)).document;
  const waterUnitWeight = convertBetween("us", "si")(62.4, "unitWeight");
  const metric = await saveSiteDetails(ADMIN, site, {
    name,
    timeZone,
    units: "si",
    waterUnitWeight,
  });
  expect(metric.instruments[0]).toMatchObject({ tipElevation: 217.6272 });
  expect(metric.sections[0].base).toBe(215.7984);
  expect(await saveSiteDetails(ADMIN, site, { name, timeZone, units: "us" })).toEqual(before);
  expect(await listRevisions(ADMIN, site, "A")).toHaveLength(1);
});

test("the walking order loses no instrument", async () => {
  const site = await newSite();
  const { instruments } = await saveWalkingOrder(ADMIN, site, { instruments: ["river", "P2"] });
  expect(instruments.map(({ id }) => id)).toEqual(["river", "P2", "P1"]);
  await expect(saveWalkingOrder(ADMIN, site, { instruments: ["P1", "P1"] })).rejects.toThrow(
    "twice",
  );
});

test("a revision changes the history that was foretold, and is listed with its author", async () => {
  const site = await newSite({ public: true });
  await log(site, ...[30, 20, 10].map((hours) => round(hoursAgo(hours), WINTER)));
  const impact = (effectiveFrom?: string) => getRevisionImpact(ADMIN, site, "A", { effectiveFrom });
  expect(await impact()).toMatchObject({ assessments: 0, replaces: [] });
  expect(await impact("beginning")).toMatchObject({ first: hoursAgo(30), replaces: [1] });
  await expect(impact(hoursAgo(-5))).rejects.toThrow("future");

  const foretold = await impact(hoursAgo(25));
  expect(foretold).toMatchObject({ first: hoursAgo(20), replaces: [] });
  await savePart(ADMIN, site, "sections", "A", {
    ...SECTION,
    base: 700,
    effectiveFrom: hoursAgo(25),
  });
  await catchUp(site);
  const revised = await db().assessment.count({
    where: { section: { siteId: site }, revision: 2 },
  });
  expect(revised).toBe(foretold.assessments);

  await savePart(ADMIN, site, "sections", "A", {
    ...SECTION,
    base: 701,
    effectiveFrom: hoursAgo(26),
  });
  expect(await listRevisions(ADMIN, site, "A")).toMatchObject([
    { effectiveFrom: null, until: hoursAgo(26), replaced: false, createdBy: ADMIN.name },
    { replaced: true, section: { base: 700 } },
    { effectiveFrom: hoursAgo(26), until: null, replaced: false },
  ]);
  await expect(listRevisions(STRANGER, site, "A")).rejects.toMatchObject({
    kind: "unauthenticated",
  });
});
