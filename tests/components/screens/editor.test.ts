import { expose } from "comlink";
import { afterEach, describe, expect, test, vi } from "vitest";
import { type Focus, focusOf } from "@/components/screens/setup/editor/draft/focus";
import {
  endGesture,
  record,
  redo,
  startHistory,
  undo,
} from "@/components/screens/setup/editor/draft/history";
import { sketchOf } from "@/components/screens/setup/editor/draft/sketch";
import {
  newSection,
  startingToe,
  SURFACE_KINDS,
  type SurfaceKind,
  withGround,
  withSurfaceKind,
} from "@/components/screens/setup/editor/draft/starts";
import { handlesOf } from "@/components/screens/setup/editor/drawing/handles";
import { AnalysisQueue } from "@/components/screens/setup/editor/live/analysis-queue";
import {
  liveHeads,
  usableHeads,
  waterDoubts,
  waterGaps,
} from "@/components/screens/setup/editor/live/heads";
import { WorkerClient } from "@/components/shared/workers/client";
import { analyze, type Line, type Point } from "@/lib/analysis/stability";
import { mirrorLine } from "@/lib/analysis/stability/model/line";
import type { Input } from "@/lib/monitoring/evidence/evidence";
import { parseSiteDocument } from "@/lib/monitoring/site/document";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Section } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { BANK, WINTER } from "../../support/bank";

const site = parseSiteDocument(BANK);
const [section] = site.sections;
// prettier-ignore
const SLOPE: Line = [[0, 25], [30, 25], [50, 35], [90, 35]];

test("a run of keystrokes or one drag is one step to undo", () => {
  const typed = record(record(startHistory("a"), "b", "box"), "bc", "box");
  const again = record(endGesture(typed), "bcd", "box");
  expect(undo(again).present).toBe("bc");
  expect(undo(undo(undo(again))).present).toBe("a");
  expect(redo(undo(again)).present).toBe("bcd");
  expect(redo(record(undo(again), "x")).present).toBe("x");
});

test("a field leads to the form that holds it", () => {
  expect(focusOf("layers[2].top[1][0]")).toEqual({ part: "layers", index: 2 });
  expect(focusOf("ground[5][0]")).toEqual({ part: "ground", index: 0 });
  expect(focusOf("base")).toEqual({ part: "ground", index: 1 });
});

describe("a new section", () => {
  test("takes up the site's instruments, finds its toe and guesses no strength", () => {
    expect(withGround(newSection(site, "A"), SLOPE)).toMatchObject({
      base: 15,
      toe: 30,
      riverGauge: "river",
      piezometricSurfaces: [{ piezometers: ["P1", "P2"] }],
      layers: [{ cohesion: NaN, frictionAngle: NaN }],
    });
    expect(startingToe(mirrorLine(SLOPE))).toBe(-30);
    expect(withGround(section, SLOPE)).toEqual({ ...section, ground: SLOPE });
  });

  test("leaves another section its piezometers", () => {
    const instruments = site.instruments.map(({ section, ...instrument }) => instrument);
    expect(newSection({ ...site, instruments }, "B").piezometricSurfaces).toEqual([]);
  });

  const given = (Object.keys(SURFACE_KINDS) as SurfaceKind[]).filter(
    (kind) => !kind.startsWith("search"),
  );
  test.each(given)("starts a %s that has an answer, whichever way the bank faces", (kind) => {
    for (const ground of [SLOPE, mirrorLine(SLOPE), section.ground, mirrorLine(section.ground)]) {
      const bank = withGround({ ...section, base: NaN }, ground);
      const mechanism = withSurfaceKind(section.mechanisms[0], kind, bank);
      const [result] = analyze(buildModel(site, bank, mechanism, { lines: {} })).results;
      expect(result).toMatchObject({ factorOfSafety: expect.any(Number) });
    }
  });

  test("is drawn without its half-typed points", () => {
    expect(sketchOf(newSection(site, "B"))).toBeNull();
    expect(sketchOf({ ...section, ground: [...SLOPE, [95, NaN]] })?.ground).toEqual(SLOPE);
  });
});

describe("a handle", () => {
  function moved(from: Section, focus: Focus, index: number, to: Point) {
    let result = from;
    const slot = { value: from, field: "", problems: [], set: (next: Section) => (result = next) };
    handlesOf(slot, focus, 0).handles[index].move(to, "drag");
    return result;
  }
  const withSurface = (surface: Section["mechanisms"][0]["surface"]) => ({
    ...section,
    mechanisms: [{ ...section.mechanisms[0], surface }],
  });
  const mechanism: Focus = { part: "mechanisms", index: 0 };

  test("cannot pass its neighbours, whichever way its line runs", () => {
    const bank = { ...section, ground: SLOPE };
    expect(moved(bank, { part: "ground", index: 0 }, 1, [70, 26]).ground[1]).toEqual([50, 26]);
    expect(moved(bank, { part: "ground", index: 0 }, 0, [-9, 26]).ground[0]).toEqual([-9, 26]);
    const backwards = withSurface({ polyline: SLOPE.toReversed() });
    expect(moved(backwards, mechanism, 1, [10, 30]).mechanisms[0].surface).toEqual({
      polyline: SLOPE.toReversed().with(1, [30, 30]),
    });
  });

  test("moves a circle's centre without changing its depth or its options", () => {
    const circle = withSurface({ circle: { x: 100, y: 800, radius: 90 }, composite: true });
    expect(moved(circle, mechanism, 0, [110, 820]).mechanisms[0].surface).toEqual({
      circle: { x: 110, y: 820, radius: 110 },
      composite: true,
    });
  });
});

describe("the live figure's water", () => {
  const statuses = site.instruments.map(({ id, kind }): InstrumentStatus => ({
    id,
    kind,
    standing: "current",
    overdueAfter: 1,
    inService: true,
    overdue: false,
    last: { time: 0, level: WINTER[id as keyof typeof WINTER], flags: [] },
  }));
  const headsWith = (trials: object, known = statuses, inputs: Input[] = []) =>
    liveHeads(site, section, { statuses: known, inputs }, new Map(Object.entries(trials)));
  const gapsWith = (trials: object, known = statuses) =>
    waterGaps(site, section, headsWith(trials, known));
  const withP2 = (change: Partial<InstrumentStatus>) =>
    statuses.with(1, { ...statuses[1], ...change });

  test("gives the factor that the server does", () => {
    const heads = usableHeads(headsWith({}));
    const model = buildModel(site, section, section.mechanisms[0], waterOf(section, heads));
    expect(analyze(model).results[0].factorOfSafety).toBeCloseTo(1.234, 2);
    expect(waterDoubts(site, section, headsWith({}), 0)).toEqual([]);
  });

  test("marks a trial value, and keeps the last value of what is out of service", () => {
    expect(headsWith({ P1: 740 }, withP2({ inService: false }))).toMatchObject([
      { instrument: "river", source: "reading" },
      { instrument: "P1", source: "trial", level: 740 },
      { instrument: "P2", source: "reading", level: WINTER.P2, doubt: "P2 is out of service" },
    ]);
  });

  test("takes a dry pipe as a bound, unless a trial value stands in", () => {
    const dry = withP2({ last: { time: 0, level: 714, flags: ["dry"] } });
    expect(usableHeads(headsWith({}, dry))[2]).toMatchObject({ level: 714, dry: true });
    expect(usableHeads(headsWith({ P2: 730 }, dry))[2]).toMatchObject({ level: 730, dry: false });
  });

  test("takes the value that the assessment kept for a tip that leaked and fell silent", () => {
    const doubt = { cause: "overdue", text: "P2 has been silent for 9 days" } as const;
    const kept = { instrument: "P2", time: 0, level: 739 };
    const heads = headsWith({}, withP2({ standing: "missing", doubt }), [kept]);
    expect(heads[2].level).toBe(739);
    expect(waterDoubts(site, section, heads, 0)).toEqual([`${doubt.text}.`]);
  });

  test("is in doubt while a tip is unread or in no surface", () => {
    const draft = { ...section, piezometricSurfaces: [{ id: "deep", piezometers: ["P2"] }] };
    const heads = liveHeads(
      site,
      draft,
      { statuses: withP2({ last: null }), inputs: [] },
      new Map(),
    );
    expect(waterDoubts(site, draft, heads, 0)).toEqual([
      "P2 has no reading.",
      "P1 is in no surface in use.",
    ]);
  });

  test("gives no model while it is missing, unreadable or far from the bank", () => {
    expect(gapsWith({}, [])).toHaveLength(2);
    expect(gapsWith({ P1: 735, river: 726 }, [])).toEqual([]);
    expect(gapsWith({ P1: NaN })).toEqual(["The trial value for P1 is not a level."]);
    expect(gapsWith({ river: 7 })[0]).toContain("far from the bank");
  });
});

describe("the queue of analyses", () => {
  afterEach(() => vi.useRealTimers());

  /** A worker that answers its oldest question when the test says so. */
  function fakeWorker() {
    const { port1, port2 } = new MessageChannel();
    const asked: { model: string; resolve: (answer: unknown) => void }[] = [];
    expose((model: string) => new Promise((resolve) => asked.push({ model, resolve })), port2);
    const nextCall = () => vi.waitUntil(() => asked.shift(), { interval: 1 });
    return Object.assign(port1, { nextCall, terminate: vi.fn(), onerror: vi.fn() });
  }

  function start() {
    const workers: ReturnType<typeof fakeWorker>[] = [];
    const create = () => workers[workers.push(fakeWorker()) - 1] as unknown as Worker;
    const onAnswer = vi.fn();
    const queue = new AnalysisQueue(new WorkerClient(create), onAnswer);
    const answered = (count: number) =>
      vi.waitUntil(() => onAnswer.mock.calls.length === count, { interval: 1 });
    return { queue, workers, onAnswer, answered };
  }

  test("files an answer under its own model, and skips those that were overtaken", async () => {
    const { queue, workers, onAnswer, answered } = start();
    for (const model of ["a", "b", "c"]) queue.ask([model]);
    for (const answer of [1, 3]) (await workers[0].nextCall()).resolve(answer);
    await answered(2);
    expect(onAnswer.mock.calls).toEqual([
      ["a", 1],
      ["c", 3],
    ]);
  });

  test("gives up a long search that nobody wants, but not one that is wanted", async () => {
    vi.useFakeTimers();
    const { queue, workers, onAnswer, answered } = start();
    queue.ask(["quick", "slow"]);
    (await workers[0].nextCall()).resolve(1);
    const slow = await workers[0].nextCall();
    queue.ask(["other"]);
    queue.ask(["slow"]);
    vi.runAllTimers();
    expect(workers).toHaveLength(1);
    queue.ask(["other"]);
    vi.runAllTimers();
    expect(workers[0].terminate).toHaveBeenCalled();
    slow.resolve(2);
    const other = await workers[1].nextCall();
    other.resolve(3);
    await answered(2);
    expect(other.model).toBe("other");
    expect(onAnswer).toHaveBeenLastCalledWith("other", 3);
  });

  test("answers with a reason when the worker fails, and goes on in a new one", async () => {
    const { queue, workers, onAnswer, answered } = start();
    queue.ask(["a", "b"]);
    workers[0].onerror();
    await answered(1);
    const reason = "The engine could not run in this browser.";
    expect(onAnswer).toHaveBeenCalledWith("a", { factorOfSafety: null, reason, warnings: [] });
    expect((await workers[1].nextCall()).model).toBe("b");
  });

  test("answers with the reason for which the engine refuses a model", async () => {
    const { queue, workers, onAnswer, answered } = start();
    queue.ask(["a"]);
    (await workers[0].nextCall()).resolve(Promise.reject(new Error("No ground.")));
    await answered(1);
    expect(onAnswer).toHaveBeenCalledWith("a", expect.objectContaining({ reason: "No ground." }));
  });
});
