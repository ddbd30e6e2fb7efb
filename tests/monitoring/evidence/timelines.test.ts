import { describe, expect, test } from "vitest";
import { HOUR, MINUTE } from "@/lib/common/time";
import { ALARM, flood, SAFE, site, timeOf, TIP } from "../timeline";

const { river, ...HEADS } = SAFE;
const FROZEN = { flags: ["frozen" as const] };
const near = (value: number) => expect.closeTo(value, 1);

function inAlarm(changes = {}) {
  const bank = site(changes);
  expect(bank.every(7, 0, 70, ALARM)).toMatchObject({ status: "alarm", quality: "good" });
  return bank;
}

describe("an alarm does not end", () => {
  test.each([
    ["a leak to nothing", { level: TIP }, "P3 jump"],
    ["a leak to half", { level: TIP + 4.75 }, "P3 jump"],
    ["a sealed tip that reads dry", { level: TIP, flags: ["dry"] }, "P3 jump"],
    ["a frozen pipe", FROZEN, "P3 unreadable"],
    ["a dead gauge's code", { level: 999 }, "P3 no-value"],
  ])("on %s, however often it repeats", (_, P3, doubt) => {
    const after = inAlarm().every(7, 77, 210, { ...SAFE, P3 } as never);
    expect(after).toMatchObject({ status: "alarm", quality: "degraded", doubts: [doubt] });
    expect(after.lowestCredible).toBeLessThan(1.1);
  });

  test("on a leak that goes on into silence, which goes back to the last trusted value", () => {
    const bank = inAlarm();
    bank.on(77, { ...SAFE, P3: TIP });
    const after = bank.every(7, 84, 112, { river, P1: 222, P2: 222 });
    expect(after).toMatchObject({ factorOfSafety: near(1.09), doubts: ["P3 overdue"] });
  });

  test("on a leak just after the one reading that raised it", () => {
    const bank = site();
    bank.every(7, 0, 70, SAFE);
    expect(bank.on(77, ALARM)).toMatchObject({ status: "alarm", doubts: ["P3 jump"] });
    expect(bank.on(84, { ...SAFE, P3: TIP }).status).toBe("alarm");
  });

  test("on a leak that a neighbour's fall, weeks later, would have explained", () => {
    const bank = site();
    bank.every(7, 0, 70, { ...ALARM, P1: 226, P2: 226 });
    bank.every(7, 77, 98, { river, P1: 226, P2: 226, P3: 222.5 });
    const after = bank.every(7, 105, 112, { river, P1: 223.2, P2: 223.2, P3: 222.5 });
    expect(after).toMatchObject({ status: "alarm", doubts: ["P3 jump"] });
  });

  test("on tips that all lose half at a step, to below a long record", () => {
    const bank = site();
    bank.every(7, 0, 210, { ...ALARM, P1: 226, P2: 226 });
    expect(bank.on(217, { river, P1: 221.5, P2: 221.5, P3: 221.7 }).status).toBe("alarm");
  });

  test("on a step in the river that heads, rising with rain, seem to answer", () => {
    const bank = site();
    const raining = (level: number) => (day: number) => ({
      river: level,
      P1: 222 + day,
      P2: 222 + day,
      P3: 224 + day,
    });
    bank.every(1 / 24, 0, 2.5, raining(river));
    const after = bank.every(1 / 24, 2.5 + 1 / 24, 3.5, raining(river + 4));
    expect(after).toMatchObject({ status: "alarm", doubts: ["river jump"] });
  });

  test("on a barometer that jumps, and takes every head down with it", () => {
    const logger = { kind: "pressure-logger", absolute: true, barometer: "air" };
    const bank = site({ P1: logger, P2: logger, P3: logger, air: { kind: "barometer" } });
    bank.every(1 / 24, 0, 2, { ...ALARM, air: 98 });
    const after = bank.every(1 / 24, 2 + 1 / 24, 6, {
      river,
      P1: 220.8,
      P2: 220.8,
      P3: 225.3,
      air: 110,
    });
    expect(after).toMatchObject({
      status: "alarm",
      doubts: ["P1 flagged", "P2 flagged", "P3 flagged"],
    });
    expect(bank.on(6.05, { ...ALARM, air: 99 }).quality).toBe("good");
  });

  test("on a whole round in the wrong unit", () => {
    const typed = Object.entries(HEADS).map(([id, head]) => [id, TIP + (head - TIP) / 6.9]);
    expect(inAlarm().on(77, { river, ...Object.fromEntries(typed) }).status).toBe("alarm");
  });

  test("on a river in the wrong unit, until its own is back", () => {
    const bank = site();
    const stage = (level: number, unit: string) => ({ ...ALARM, river: { level, unit } });
    bank.every(7, 0, 70, (day) => stage(221 + day / 1000, "ft"));
    const wrong = bank.every(7, 77, 112, (day) => stage(223.5 + day / 1000, "m"));
    expect(wrong).toMatchObject({ status: "alarm", doubts: ["river jump"] });
    expect(bank.on(119, stage(223.5, "ft"))).toMatchObject({ level: "advisory", quality: "good" });
  });

  test("on a logger's datum that slips, though the river then falls as far", () => {
    const bank = site();
    bank.every(1 / 6, 0, 10, { ...ALARM, P3: 229, river: 223 });
    const after = bank.every(1 / 6, 10 + 1 / 6, 40, (day) => ({
      ...ALARM,
      P3: 229,
      river: 227 - (day - 10) / 8,
    }));
    expect(after).toMatchObject({ status: "alarm", doubts: ["river jump"] });
  });

  test("on a thermometer that has failed, or jumped", () => {
    const read = (level: number, rest: object) => ({ ...SAFE, P3: { level, ...rest } });
    const bank = site();
    bank.on(0, read(226.5, { celsius: 6 }));
    const held = { status: "alarm", doubts: ["P3 flagged"] };
    expect(bank.on(1, read(226, { celsius: 45 }))).toMatchObject(held);
    expect(bank.on(2, read(226.01, { flags: ["no-temperature"] }))).toMatchObject(held);
    expect(bank.on(3, read(226.02, { celsius: 7 })).status).toBe("warning");
  });

  test("on a new river beside last week's heads", () => {
    const after = inAlarm().on(77, { river: 224 });
    expect(after).toMatchObject({ status: "alarm", factorOfSafety: near(1.27) });
    expect(after.doubts).toEqual(["P1 overtaken", "P2 overtaken", "P3 overtaken"]);
  });

  test("when the tip that shows the danger is taken out of service", () => {
    const outOfService = [{ from: new Date(timeOf(71)).toISOString() }];
    const after = inAlarm({ P3: { outOfService } }).on(77, SAFE);
    expect(after).toMatchObject({ status: "alarm", doubts: ["P3 out-of-service"] });
  });
});

describe("a doubt ends", () => {
  test("when an engineer accepts the reading, by which later ones are then judged", () => {
    const bank = inAlarm();
    bank.on(77, { ...SAFE, P3: { level: 222, flags: ["accepted"] } });
    expect(bank.on(84, SAFE)).toMatchObject({ status: "normal", quality: "good" });
  });

  test("when the readings return", () => {
    const bank = inAlarm();
    bank.every(7, 77, 91, SAFE);
    expect(bank.on(98, ALARM).quality).toBe("good");
  });

  test("when a neighbour, read later in the round, has fallen too", () => {
    const bank = site();
    bank.every(7, 0, 70, { river, P1: 226, P2: 226, P3: 226.5 });
    expect(bank.on(77, { river, P3: 222.5 }).doubts).toEqual(["P3 jump"]);
    expect(bank.on(77.02, { P1: 223, P2: 223 })).toMatchObject({ status: "normal", doubts: [] });
  });

  test("when the next reading bears out a change for the worse, or shows it to be a slip", () => {
    for (const [next, status] of [
      [ALARM, "alarm"],
      [SAFE, "normal"],
    ] as const) {
      const bank = site();
      bank.every(7, 0, 70, SAFE);
      expect(bank.on(77, ALARM).doubts).toEqual(["P3 jump"]);
      expect(bank.on(84, next)).toMatchObject({ status, quality: "good" });
    }
  });
});

describe("a bank is not Normal, and people are told once,", () => {
  /** High heads, which only the flood holds up. */
  const HELD_UP = { river: 226, P1: 222, P2: 223, P3: 226 };
  function atTheCrest(step: number) {
    const bank = site();
    const crest = bank.every(step, 0, 20, (day) => {
      const share = day / 20;
      return { river: river + 4.5 * share, P1: 222, P2: 222 + share, P3: 222 + 4 * share };
    });
    expect(crest).toMatchObject({ status: "normal", quality: "good" });
    return bank;
  }
  const { river: crest, ...high } = HELD_UP;

  test.each([
    ["dies", high, "river overdue"],
    ["sends a code", { ...high, river: { level: -888 } }, "river no-value"],
    ["sticks", { ...high, river: { level: crest } }, "river stuck"],
  ])("when the river gauge %s at the crest of a flood", (_, levels, doubt) => {
    const bank = atTheCrest(1 / 4);
    const after = bank.every(1 / 4, 20.25, 30, levels);
    expect(after).toMatchObject({ status: "unknown", factorOfSafety: near(1.42), doubts: [doubt] });
    expect(after.lowestCredible).toBeLessThan(1.15);
    expect(bank.pages).toHaveLength(1);
  });

  test("when a tip leaks away over weeks", () => {
    const bank = atTheCrest(1);
    const after = bank.every(1, 21, 60, (day) => ({
      ...HELD_UP,
      river: Math.max(river, crest - (day - 20) / 5),
      P3: TIP + 9 * Math.exp((20 - day) / 15),
    }));
    expect(after).toMatchObject({ status: "unknown", doubts: ["P3 jump"] });
    expect(bank.pages).toHaveLength(1);
  });

  test("when a flood has come and gone since the heads were read", () => {
    const bank = site();
    bank.on(0, SAFE);
    const after = bank.every(1 / 4, 0.25, 12, (day) => ({ river: river + flood(3.4 * day, 6) }));
    expect(after).toMatchObject({ status: "unknown", factorOfSafety: near(1.45) });
    expect(bank.pages).toHaveLength(1);
  });

  test("when no piezometer answers, until one does", () => {
    const bank = site();
    bank.every(7, 0, 70, SAFE);
    expect(bank.every(1, 71, 100, { river }).status).toBe("unknown");
    expect(bank.pages).toEqual([87]);
    expect(bank.on(101, SAFE).status).toBe("normal");
  });
});

describe("overdue follows an instrument's own rhythm", () => {
  test.each([
    ["hourly", 1 / 24, 4 / 24, 6 / 24],
    ["daily", 1, 4, 5],
    ["weekly", 7, 15, 17],
    ["fortnightly", 14, 29, 31],
    ["monthly", 30, 52, 55],
    ["half-yearly", 182, 230, 250],
  ])("%s", (_, step, stillDue, late) => {
    const bank = site();
    bank.every(step, 0, 14 * step, SAFE);
    expect(bank.on(14 * step + stillDue).quality).toBe("good");
    expect(bank.on(14 * step + late).status).toBe("unknown");
  });

  test("and that of its downloads", () => {
    const bank = site();
    for (let hour = 0; hour <= 4 * 168; hour++) {
      const enteredAt = timeOf(0) + Math.ceil(hour / 168) * 168 * HOUR;
      const entries = Object.entries(SAFE).map(([id, level]) => [
        id,
        { level: level + (hour % 2) / 100, enteredAt },
      ]);
      bank.on(hour / 24, Object.fromEntries(entries));
    }
    expect([bank.on(28 + 10).quality, bank.on(28 + 20).quality]).toEqual(["good", "degraded"]);
  });

  test("which daily rounds in a flood do not change", () => {
    const bank = site();
    bank.every(7, 0, 70, SAFE);
    bank.every(1, 71, 100, SAFE);
    expect(bank.on(108).quality).toBe("good");
  });
});

describe("nobody is paged by", () => {
  test("a flood, read by hand", () => {
    const bank = site();
    const last = bank.every(7, 0, 140, (day) => ({
      ...SAFE,
      river: river + flood(day - 50),
      P3: 222 + flood(day - 55, 1.5),
    }));
    expect([last.quality, bank.pages]).toEqual(["good", []]);
  });

  test("a flash flood between two rounds", () => {
    const bank = site();
    bank.on(0, SAFE);
    bank.every(1 / 24, 1 / 24, 6, (day) => ({ river: river + flood(20 * day, 2.5) }));
    expect(bank.pages).toEqual([]);
  });

  test("a pool that comes to rest for days, or for weeks once an engineer has accepted that", () => {
    const bank = site();
    const pool = (level: number, flags: string[] = []) =>
      ({ ...ALARM, river: { level, flags } }) as never;
    bank.every(1 / 24, 0, 2, (day) => pool(Number((225.5 - (2 - day) ** 2 / 4).toFixed(2))));
    expect(bank.every(1 / 24, 2 + 1 / 24, 4, pool(225.5)).quality).toBe("good");
    bank.on(4.1, pool(225.5, ["accepted"]));
    expect([bank.every(1 / 4, 4.25, 30, pool(225.5, ["flat"])).quality, bank.pages]).toEqual([
      "good",
      [],
    ]);
  });

  test("a tide", () => {
    const bank = site();
    const last = bank.every(1 / 24, 0, 6, (day) => {
      const tide = Math.sin((2 * Math.PI * day * 24) / 12.42);
      return { ...SAFE, river: 223 + 2 * tide, P3: 222 + 0.6 * tide };
    });
    expect([last.quality, bank.pages]).toEqual(["good", []]);
  });

  test("a winter of frozen pipes, though it leaves the bank Unconfirmed", () => {
    const bank = site();
    bank.every(7, 0, 70, SAFE);
    const last = bank.every(7, 77, 180, { river, P1: FROZEN, P2: FROZEN, P3: FROZEN });
    expect([last.status, bank.pages]).toEqual(["unknown", []]);
  });

  test("the wait for a new site's second round", () => {
    const bank = site();
    bank.on(0, SAFE);
    bank.every(1, 1, 31, {});
    expect(bank.pages).toEqual([]);
  });

  test("doubt that cannot change the level", () => {
    const bank = site();
    bank.every(7, 0, 70, SAFE);
    const last = bank.every(7, 77, 140, { ...SAFE, P1: TIP });
    expect(last).toMatchObject({ status: "normal", doubts: ["P1 jump"] });
    expect(bank.pages).toEqual([]);
  });
});

describe("a head's bound", () => {
  const boundOf = (bank: ReturnType<typeof site>, day: number, level: number) =>
    bank.on(day, { river: level }).bounds?.find(({ instrument }) => instrument === "P3")?.level;

  test("is its last value plus the river's rise, until the record has such a river", () => {
    const bank = site();
    bank.on(0, SAFE);
    expect(boundOf(bank, 3, river + 2)).toBeCloseTo(224, 1);
  });

  test("adds only the excess of a flood that is larger than any on record", () => {
    const bank = site();
    bank.every(1, 0, 300, (day) => ({
      ...SAFE,
      river: river + flood(day),
      P3: 222 + flood(day, 1),
    }));
    bank.on(302, { river: river + 2.5 });
    expect(boundOf(bank, 304, river + 4.8)).toBeCloseTo(223.8, 1);
  });

  test("is then the highest that the record shows with it", () => {
    const bank = site();
    bank.every(1, 0, 300, (day) => ({
      ...SAFE,
      river: river + flood(day),
      P3: 222 + flood(day, 1),
    }));
    const bound = boundOf(bank, 303, river + 2);
    expect(bound).toBeGreaterThan(222.45);
    expect(bound).toBeLessThan(222.7);
  });
});

test("a fast clock is a doubt", () => {
  const stamp = timeOf(0) + 14 * MINUTE;
  expect(site().on(0, { ...SAFE, P1: { level: 222, stamp } }).doubts).toEqual(["P1 flagged"]);
});

test("while every input is current, there is one case to analyse", () => {
  const { lowestCredible, factorOfSafety, bounds } = site().on(0, SAFE);
  expect([lowestCredible, bounds]).toEqual([factorOfSafety, null]);
});
