import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chooseTime, resolveTime, secondAfter } from "@/components/screens/round/entry/chosen-time";
import { doubtedStops, withOutbox } from "@/components/screens/round/entry/stops";
import { blankDraft, reviewReadings } from "@/components/screens/round/readings/draft";
import { blankSurvey, rowsOf, stepOf, withRange } from "@/components/screens/round/survey/draft";
import { isTable, paste } from "@/components/screens/round/survey/paste";
import { reviewSurvey } from "@/components/screens/round/survey/review";
import { DAY, HOUR } from "@/lib/common/time";
import { withAdvice } from "@/lib/services/rounds/advice";

const ZONE = "America/Winnipeg";
const NOW = Date.parse("2025-12-01T18:00:00Z");

describe("the time of an entry", () => {
  it("asks which of the two, in the repeated autumn hour", () => {
    const text = "2025-11-02T01:30";
    expect(resolveTime({ text }, ZONE, NOW).problem).toMatch(/twice/);
    const at = (pass) => new Date(resolveTime({ text, pass }, ZONE, NOW).time).toISOString();
    expect([at("earlier"), at("later")]).toEqual([
      "2025-11-02T06:30:00.000Z",
      "2025-11-02T07:30:00.000Z",
    ]);
  });

  it.each([
    ["2025-03-09T02:30", /went forward/],
    ["2025-12-01T12:30", /future/],
    ["0025-12-01T11:00", /whole date/],
    ["", /whole date/],
  ])("refuses %s", (text, problem) => {
    expect(resolveTime({ text }, ZONE, NOW).problem).toMatch(problem);
  });

  it("comes back from the box as it went in, around the change of the clocks", () => {
    const change = Date.parse("2025-11-02T07:00:00Z");
    fc.assert(
      fc.property(fc.integer({ min: -180, max: 180 }), (minutes) => {
        const time = change + minutes * 60_000;
        const { exact, ...typed } = chooseTime(time + 7500, ZONE);
        expect([resolveTime(typed, ZONE, NOW).time, exact]).toEqual([time, time + 7000]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it("follows an entry of a moment before, and is not moved by a distant one", () => {
    expect(secondAfter(NOW + 200, NOW + 700)).toBe(NOW + 1000);
    expect(secondAfter(NOW + 2000, NOW + 700)).toBe(NOW + 3000);
    expect(secondAfter(NOW + HOUR, NOW + 700)).toBe(NOW);
    expect(secondAfter(-Infinity, NOW + 700)).toBe(NOW);
  });
});

describe("what the status asks of a round", () => {
  const instrument = { id: "river", kind: "river-gauge", datum: 0 };
  const lastReading = { time: NOW - HOUR, value: 7, unit: "m" };
  const round = { now: NOW, assessing: false, stops: [{ instrument, lastReading }] };
  const advised = (cause, lowestCredible, status = "normal") =>
    withAdvice(round, {
      sections: [
        {
          status,
          readFirst: { instrument: "river", cause },
          mechanisms: [{ factorOfSafety: 1.5, lowestCredible }],
        },
      ],
      instruments: [{ id: "river", standing: "missing", doubt: { cause, text: "why" } }],
    });
  const item = (time, sentAt) => ({
    kind: "readings",
    entry: { instrument: "river", time: new Date(time).toISOString(), value: 7, unit: "m" },
    sentAt,
  });

  it("marks an instrument only where reading it would help, and until it is read", () => {
    const mark = ({ stops }) => stops[0].readFirst;
    expect(mark(advised("overdue", 1.35))).toBe("It is overdue.");
    expect(mark(advised("overdue", 1.5, "unknown"))).toBe("It is overdue.");
    expect(mark(advised("overdue", 1.5))).toBeUndefined();
    expect(mark(advised("out-of-service", 1.1))).toBeUndefined();
    expect(mark(withOutbox(advised("overdue", 1.35), [item(NOW)]))).toBeUndefined();
  });

  it("tells of a doubt only in a reading just sent from here, once it is assessed", () => {
    const heldOut = advised("no-value", 1.1);
    const ours = [item(lastReading.time, NOW - 1000)];
    expect(doubtedStops(heldOut, ours, NOW)).toMatchObject([{ doubt: "why" }]);
    expect(doubtedStops(heldOut, ours, NOW + HOUR)).toEqual([]);
    expect(doubtedStops({ ...heldOut, assessing: true }, ours, NOW)).toEqual([]);
    expect(doubtedStops(heldOut, [item(NOW - DAY, NOW - 1000)], NOW)).toEqual([]);
    expect(doubtedStops(advised("overdue", 1.1), ours, NOW)).toEqual([]);
  });
});

describe("readings", () => {
  const tip = { station: 0, tipElevation: 100 };
  const sheet = {
    formula: "G(R0-R1)",
    input: "digits",
    unit: "kPa",
    gaugeFactor: 0.1,
    zeroReading: 9000,
    thermalFactor: 0.5,
    zeroTemperature: 10,
    zeroBarometric: 100,
  };
  const round = {
    site: "bank",
    timeZone: ZONE,
    units: "si",
    waterUnitWeight: 10,
    now: NOW,
    stops: [
      {
        instrument: { id: "P1", kind: "pneumatic", ...tip },
        lastReading: { time: NOW - 30 * DAY, value: 0.5, unit: "bar" },
        lastLevel: { time: NOW - 30 * DAY, level: 105 },
      },
      {
        instrument: {
          id: "V1",
          kind: "vibrating-wire",
          barometer: "B",
          calibrations: [sheet],
          ...tip,
        },
      },
      { instrument: { id: "S1", kind: "standpipe", topOfPipe: 110, ...tip } },
      { instrument: { id: "B", kind: "barometer" } },
    ],
  };

  function review(typed, time?, within = round) {
    const gauges = within.stops.flatMap((stop) => {
      const { id } = stop.instrument;
      const stamp = { time: NOW, correction: 0 };
      return typed[id] ? [[id, { ...blankDraft(within, stop), typed: stamp, ...typed[id] }]] : [];
    });
    return Object.fromEntries(reviewReadings(within, { gauges }, time));
  }

  it("takes a decimal comma, in the unit of the last reading", () => {
    const { P1 } = review({ P1: { value: "0,55" } });
    expect(P1.content.entry).toMatchObject({ value: 0.55, unit: "bar" });
    expect(P1.derived.level).toBeCloseTo(105.5);
    expect(P1.doubt).toBeUndefined();
  });

  it("prefers the unit that the device remembers, if the gauge can be read in it", () => {
    const unitFor = (unit) => blankDraft(round, round.stops[0], { unit }).unit;
    expect([unitFor("psi"), unitFor("Hz")]).toEqual(["psi", "bar"]);
  });

  it("corrects a wire for its temperature, and by a barometer typed later in the round", () => {
    const { V1 } = review({ V1: { value: "8500", temperature: "6" }, B: { value: "103" } });
    expect(V1.derived).toEqual({ level: 100 + (50 - 2 - 3) / 10, flags: [] });
  });

  it.each([
    ["P1", { value: "5,5" }, /50.00.m above the last one \(30 days ago\)/],
    ["S1", { value: "12" }, /impossible/],
    ["S1", { value: "-1" }, /outside the expected range/],
    ["V1", { value: "8500", temperature: "3000" }, /temperature/],
  ])("doubts %s %o, and still lets it be saved", (id, typed, doubt) => {
    const result = review({ [id]: typed })[id];
    expect(result.doubt).toMatch(doubt);
    expect(result.content).toBeDefined();
  });

  it("judges a backdated reading by how far it is from the last one", () => {
    const doubtAt = (before) => review({ P1: { value: "0.7" } }, NOW - 30 * DAY - before).P1.doubt;
    expect(doubtAt(5 * DAY)).toBeUndefined();
    expect(doubtAt(HOUR)).toMatch(/2.00.m above/);
  });

  it.each([{ value: "1,234.5" }, { value: "-" }, { note: "Cap missing" }])("stops at %o", (P1) => {
    expect(review({ P1 }).P1).toEqual({ problem: expect.any(String) });
  });

  it("sends a state without the value that it replaced, and nothing for an empty box", () => {
    const reviews = review({ P1: { value: " " }, S1: { value: "3", state: "dry" } });
    expect(Object.keys(reviews)).toEqual(["S1"]);
    const time = new Date(NOW).toISOString();
    expect(reviews.S1.content.entry).toEqual({ instrument: "S1", time, state: "dry" });
  });

  it("counts what waits on the device as the last reading, but not what was refused", () => {
    const first = review({ P1: { value: "0.6" } }).P1.content;
    const later = withOutbox(round, [first]);
    expect(later.stops[0].lastLevel).toEqual({ time: NOW, level: 106 });
    const second = review({ P1: { value: "0.6" } }, undefined, later).P1.content;
    expect(Date.parse(second.entry.time)).toBe(NOW + 1000);
    expect(withOutbox(round, [{ ...first, refusal: "No." }])).toEqual(round);
  });
});

describe("surveys", () => {
  const TILTS = [400, 310, 150, 90, -60];
  const lastSurvey = {
    time: NOW - 90 * DAY,
    probeConstant: 20000,
    depthUnit: "ft",
    interval: 0.6096,
    rows: TILTS.map((a0, i) => ({ depth: (10 - 2 * i) * 0.3048, a0, a180: -a0, b0: 5, b180: -5 })),
  };
  const stop = { instrument: { id: "SI1", kind: "slope-indicator" }, lastSurvey };
  const blank = blankSurvey(lastSurvey, "si");
  const START = { row: 0, face: "a0" };
  const filled = (tilts) => paste(blank, tilts.map((a) => `${a}\t${-a}\t5\t-5`).join("\n"), START);

  it("starts from the last survey, with any depth that it skipped", () => {
    expect(blank).toMatchObject({ depths: [10, 8, 6, 4, 2], interval: "2", depthUnit: "ft" });
    const skipping = { ...lastSurvey, rows: lastSurvey.rows.toSpliced(2, 1) };
    expect(blankSurvey(skipping, "si").depths).toEqual(blank.depths);
  });

  it.each([
    ["biaxial", "a0 10, b0 10, a0 8, b0 8, a180 10, b180 10, a180 8, b180 8"],
    ["uniaxial", "a0 10, a0 8, a180 10, a180 8, b0 10, b0 8, b180 10, b180 8"],
  ])("follows a %s probe's passes", (probe, order) => {
    const draft = { ...withRange(blank, { shallowest: "8" }), probe };
    const steps = order.split(", ").map((box) => {
      const [face, depth] = box.split(" ");
      return stepOf(draft, draft.depths.indexOf(Number(depth)), face);
    });
    expect(steps).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it.each([{ interval: "0" }, { interval: "0.0001" }, { deepest: "" }, { deepest: "1" }])(
    "lays out no grid for %o",
    (change) => expect(withRange(blank, change).depths).toEqual([]),
  );

  it.each([
    "2\t1,5\t-3\n4\t7\t-8\n",
    "2;1,5;-3\r\n4;7;-8",
    "2,1.5,-3\n4,7,-8",
    "  4  7  -8\n  2  1,5  -3",
    "Depth (ft)\tA180\tA0\tA0+A180\n2\t-3\t1,5\t-1,5\n4\t-8\t7\t-1",
  ])("pastes %j by its depths", (text) => {
    expect(rowsOf(paste(blank, text, { row: 3, face: "b0" }))).toEqual([
      { depth: 4, a0: 7, a180: -8 },
      { depth: 2, a0: 1.5, a180: -3 },
    ]);
  });

  it("pastes a column from the box, and leaves one number to the box", () => {
    const rows = rowsOf(paste(blank, "1,5\n\n-2", { row: 1, face: "a180" }));
    expect(rows.map(({ a180 }) => a180)).toEqual([undefined, 1.5, undefined, -2, undefined]);
    expect(isTable("-1,5\n")).toBe(false);
  });

  it.each([
    ["1\n2\n3\n4\n5\n6", /room for 5/],
    ["1\t2\t3\t4\t5\t6\t7", /more columns/],
    ["Depth\tA0\n2\t1\n2\t5", /Row 2/],
    ["Depth (m)\tA0\n2\t1", /are in m/],
    ["Depth (Metres)\tA0\n2\t1", /are in m/],
    ["depth_m\tA0\n2\t1", /are in m/],
  ])("refuses to paste %j", (text, cause) => expect(paste(blank, text, START)).toMatch(cause));

  it("accepts a survey like the last, or one that has sheared at a depth", () => {
    expect(reviewSurvey(stop, filled(TILTS.with(2, 900)), NOW).doubts).toEqual([]);
    const { entry, doubts } = reviewSurvey(stop, filled(TILTS), NOW);
    expect(doubts).toEqual([]);
    expect(entry.rows[0]).toEqual({ depth: 2, a0: -60, a180: 60, b0: 5, b180: -5 });
  });

  it.each([
    [filled(TILTS.map((tilt) => -tilt)), /swapped/],
    [filled(TILTS.toReversed()), /upside down/],
    [filled(TILTS.map((tilt) => tilt + 500)), /Most depths differ/],
    [filled(TILTS.slice(0, 4)), /Nothing was read at 2 ft/],
    [withRange(filled(TILTS), { shallowest: "4" }), /leaves out what was typed at 2 ft/],
    [paste(filled(TILTS), "150\t150", { row: 2, face: "a0" }), /A checksum stands out at 6 ft/],
  ])("asks about slip %#", (draft, doubt) => {
    expect(reviewSurvey(stop, draft, NOW).doubts).toEqual([expect.stringMatching(doubt)]);
  });

  it.each([
    [blank, /Nothing is typed/],
    [paste(blank, "1\n2", START), /A180 at 10 ft needs a number/],
    [paste(blank, "1\t2\tx\t4", START), /B0 at 10 ft needs a number/],
    [{ ...filled(TILTS), probeConstant: "" }, /probe constant/],
  ])("stops at fault %#", (draft, problem) => {
    const review = reviewSurvey(stop, draft, NOW);
    expect([review.problem, review.entry]).toEqual([expect.stringMatching(problem), undefined]);
  });
});
