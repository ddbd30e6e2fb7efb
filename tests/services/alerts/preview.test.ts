import { expect, test } from "vitest";
import { HOUR, SECOND } from "@/lib/common/time";
import { listAlerts } from "@/lib/services/alerts/list";
import { previewRule } from "@/lib/services/alerts/preview";
import { addReadings } from "@/lib/services/readings/add";
import { HIGH_HEADS, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, log, newSite } from "../../support/services";

useDatabase();

const at = (hours: number) => Date.parse(hoursAgo(hours));
const preview = (site: string, rule: object) =>
  previewRule(actor("engineer"), site, { id: "draft", ...rule });

async function siteWithHistory() {
  const site = await newSite({ rules: [] });
  await log(
    site,
    round(hoursAgo(120), { river: 726.5 }),
    round(hoursAgo(100), WINTER),
    round(hoursAgo(90), HIGH_HEADS),
    round(hoursAgo(40), WINTER),
    round(hoursAgo(30), { P1: 735, P2: 734.5 }),
  );
  return site;
}

test("it finds each time that a rule would have fired, and raises nothing", async () => {
  const site = await siteWithHistory();
  const factor = await preview(site, {
    watch: { section: "A" },
    below: { warning: 1.2, alarm: 1.1 },
  });
  expect(factor).toMatchObject({
    counts: { advisory: 0, warning: 1, alarm: 1 },
    episodes: [
      { from: at(90), to: at(40), level: "alarm", worst: expect.closeTo(1.075, 2) },
      { from: at(30), to: null, level: "warning" },
    ],
    provisional: false,
  });
  const head = await preview(site, { watch: { instrument: "P1" }, above: { alarm: 737 } });
  expect(head.episodes).toMatchObject([{ from: at(90), worst: expect.closeTo(738, 6) }]);
  expect((await listAlerts(ADMIN, site, {})).items).toEqual([]);
});

test("a rule on hours fires within the gap, and not at its end", async () => {
  const site = await siteWithHistory();
  const quiet = await preview(site, {
    watch: { instrument: "P1", quantity: "quiet" },
    above: { warning: 24 },
  });
  expect(quiet.episodes).toMatchObject([
    { from: at(66) + SECOND, to: at(40), worst: 50 },
    { from: at(6) + SECOND, to: null },
  ]);
  const unknown = await preview(site, {
    watch: { section: "A", quantity: "unassessable" },
    above: { alarm: 2 },
  });
  expect(unknown.episodes).toMatchObject([{ from: at(118) + SECOND, to: at(100), worst: 20 }]);
});

test("a window reaches back across the pages of a long record", async () => {
  const site = await newSite({ sections: [], rules: [] });
  // The river falls 0.1 ft an hour for 40 hours, around the 5,000th reading.
  const readings = Array.from({ length: 5100 }, (_, i) =>
    round(hoursAgo(5100 - i), { river: 730 - 0.1 * Math.min(Math.max(i - 4980, 0), 40) }),
  ).flat();
  await addReadings(ADMIN, site, { readings });
  const watch = { instrument: "river", quantity: "drawdown", windowHours: 48 };
  const { episodes, points, span } = await preview(site, { watch, above: { warning: 3.05 } });
  expect(episodes).toMatchObject([{ from: span!.from + 5011 * HOUR, worst: expect.closeTo(4, 6) }]);
  expect(points.length).toBeLessThan(900);
  expect(Math.max(...points.map(({ value }) => value ?? 0))).toBeCloseTo(4, 6);
});

test("it has no span without a record, and refuses what a save would", async () => {
  const site = await newSite();
  const rule = { watch: { instrument: "river" }, above: { alarm: 1 } };
  expect(await preview(site, rule)).toMatchObject({ span: null, episodes: [] });
  const watch = { instrument: "river", quantity: "pressure" };
  await expect(preview(site, { ...rule, watch })).rejects.toThrow("watch.quantity");
  await expect(previewRule(actor("technician"), site, rule)).rejects.toThrow("engineer");
});
