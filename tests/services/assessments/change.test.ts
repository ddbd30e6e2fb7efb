import { range } from "d3-array";
import { expect, test } from "vitest";
import { getChange } from "@/lib/services/assessments/change";
import { getStatus } from "@/lib/services/status/status";
import { HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, log, newSite } from "../../support/services";

useDatabase();

async function changeAfter(rounds: object[][], changes = {}) {
  const site = await newSite(changes);
  await log(site, ...rounds);
  return getChange(ADMIN, site, "A", (await getStatus(ADMIN, site)).sections[0].lowest);
}

const at = (hours: number) => Date.parse(hoursAgo(hours));

test("beside an hourly river, the last round is that of the heads, however long it took", async () => {
  const change = await changeAfter([
    ...range(80).map((ago) => round(hoursAgo(ago), { river: 726.5 + ago / 100 })),
    ...[75, 5].map((ago, i) => round(hoursAgo(ago), { P1: 732.8 + i })),
    ...[72, 1].map((ago) => round(hoursAgo(ago), { P2: 732.4 })),
  ]);
  expect(change.since).toBe(at(66));
  expect(change.parts.slice(0, 2)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ instrument: "P1", rise: expect.closeTo(1, 3) }),
      expect.objectContaining({ instrument: "river", rise: expect.closeTo(-0.66, 3) }),
    ]),
  );
  expect(change.parts[2]).toEqual({ kind: "other", effect: expect.closeTo(0, 6) });
});

test("loggers are compared with about a day ago, and a first round with nothing", async () => {
  const logged = range(40).map((ago) => round(hoursAgo(ago), WINTER));
  expect((await changeAfter(logged)).since).toBe(at(20));
  expect(await changeAfter([round(hoursAgo(1), WINTER)])).toBeNull();
});

test("a searched mechanism is explained on the surface that it found", async () => {
  const mechanisms = [{ id: "circle", surface: { search: "circle" }, method: "bishop" }];
  const { by, parts } = await changeAfter(
    [round(hoursAgo(170), WINTER), round(hoursAgo(2), HIGH_HEADS)],
    { sections: [{ ...SECTION, mechanisms }] },
  );
  expect(by).toBeLessThan(-0.05);
  expect(parts[0]).toMatchObject({ instrument: "P2", effect: expect.closeTo(by, 1) });
  expect(parts).toContainEqual({ kind: "surface", effect: expect.closeTo(0, 1) });
});
