import { expect, onTestFinished, test } from "vitest";
import type { Model } from "@/lib/analysis/stability";
import { startEnginePool } from "@/lib/entry/worker/engine-pool";
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";

const { ground, base, mechanisms } = ST_VITAL_SECTION;
const quick: Model = {
  ...{ units: "us", ground, base, surface: mechanisms[0].surface, methods: ["spencer"] },
  layers: [{ unitWeight: 109, cohesion: 0, frictionAngle: 11 }],
};
const slow: Model = {
  ...quick,
  slices: 2000,
  surface: { search: "noncircular" },
  methods: ["morgenstern-price"],
};

test("a model that runs long is stopped with a reason, and holds up no other", async () => {
  const { engine, close } = startEnginePool({ threads: 2, timeLimit: 3000 });
  onTestFinished(close);
  const stopped = engine([slow, slow]);
  const answered = [{ factorOfSafety: expect.any(Number) }];
  expect(await Promise.race([stopped, engine([quick])])).toMatchObject(answered);
  expect(await stopped).toEqual(
    Array(2).fill({ factorOfSafety: null, reason: expect.stringContaining("was stopped") }),
  );
  expect(await engine([quick])).toMatchObject(answered);
});

test("a model that the engine refuses has a reason, and the rest of its batch have answers", async () => {
  const { engine, close } = startEnginePool({ threads: 1 });
  onTestFinished(close);
  expect(await engine([{ ...quick, layers: [] }, quick])).toMatchObject([
    { factorOfSafety: null, reason: expect.stringContaining("layers") },
    { factorOfSafety: expect.any(Number) },
  ]);
});
