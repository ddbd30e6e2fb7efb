import { sum } from "d3-array";
import { expect, test } from "vitest";
import { describeChange, explainChange } from "@/lib/monitoring/status/change";

function assessed(levels: Record<string, number>, rest = {}) {
  const inputs = Object.entries(levels).map(([instrument, level]) => ({
    instrument,
    level,
    time: 0,
    ...(instrument !== "river" && { station: 0 }),
  }));
  const factor = factorWith(inputs);
  const factors = { factorOfSafety: factor, lowestCredible: factor };
  return { time: 0, revision: 1, surface: null, doubts: [], inputs, ...factors, ...rest };
}

function factorWith(inputs) {
  return 1.5 + sum(inputs, ({ station, level }) => (station === undefined ? 0.02 : -0.025) * level);
}

const told = (before, now) =>
  describeChange(explainChange(before, now, factorWith), "17 Dec", "ft").replaceAll("\u00a0", " ");

test("a change is split between the river and each piezometer, the largest first", () => {
  expect(
    told(assessed({ SV7: 1, SV8: 1, river: 5 }), assessed({ SV7: 1.8, SV8: 1, river: 2.9 })),
  ).toBe("Down 0.06 since 17 Dec: the river fell 2.1 ft (−0.04), and SV7 rose 0.8 ft (−0.02).");
  expect(told(assessed({ river: 5 }), assessed({ river: 5 }))).toBe("No change since 17 Dec.");
  expect(told(assessed({ river: 5 }), assessed({ river: 4.8 }))).toBe(
    "Down 0.004 since 17 Dec: the river fell 0.2 ft (−0.004).",
  );
});

test("the parts add up as they are written", () => {
  const heads = (level) => assessed(Object.fromEntries([..."ABCDEF"].map((id) => [id, level])));
  for (const rise of [0.1, 0.25, 0.56, 1.39]) {
    const [whole, ...parts] = told(heads(0), heads(rise)).match(/(?<=Down |\(−)[\d.]+/g);
    expect(sum(parts, Number)).toBeCloseTo(Number(whole), 9);
  }
});

test("a revision, and an input that came or went, are named as such", () => {
  const before = assessed({ P1: 4, river: 5 }, { factorOfSafety: 1.2 });
  expect(told(before, assessed({ P2: 2, river: 5 }, { revision: 2 }))).toBe(
    "Up 0.35 since 17 Dec: the section was revised (+0.30), P1 no longer counts (+0.10), and P2 began to count (−0.05).",
  );
});

test("neither a doubtful fall in a head nor a dead gauge sounds like good news", () => {
  const leak = { doubts: [{ instrument: "P1", standing: "doubtful" }] };
  expect(told(assessed({ P1: 8 }), assessed({ P1: 0 }, leak))).toBe(
    "Apparently up 0.20 since 17 Dec: P1 fell 8.0 ft (+0.20). This rests on a doubtful reading of P1.",
  );
  const dead = { lowestCredible: 1, doubts: [{ instrument: "river", standing: "missing" }] };
  expect(told(assessed({ river: 5 }), assessed({ river: 5 }, dead))).toMatch(
    /^Apparently unchanged since 17 Dec\. It leaves out any change since the river gauge last gave a reading/,
  );
});

test("there is no change to or from no answer", () => {
  const none = assessed({}, { factorOfSafety: null });
  expect(explainChange(none, assessed({}), factorWith)).toBeNull();
  expect(explainChange(assessed({}), none, factorWith)).toBeNull();
});
