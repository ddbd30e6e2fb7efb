import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { factor, HENNES, LAYERED, mirrored, stVital } from "../../analysis/studies/banks";
import { runCli } from "../../support/cli";
import { useScratchFolder } from "../../support/scratch";

const folder = useScratchFolder();

function study(name: string, input: unknown, ...flags: string[]) {
  const path = join(folder, "model.json");
  writeFileSync(path, JSON.stringify(input));
  return runCli(["study", name, path, ...flags]);
}

async function answer(name: string, input: unknown, ...flags: string[]) {
  const { status, stdout, stderr } = await study(name, input, ...flags, "--json");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("back-analysis answers each model of an array, with null where it cannot", async () => {
  const missing = { ...HENNES, surface: { circle: { x: 0, y: 500, radius: 1 } } };
  const [slide, none] = await answer("back-analysis", [stVital(), missing], "--target", "1");
  expect(slide.frictionAngle).toBeCloseTo(8.95, 1);
  expect(none.frictionAngle).toBeNull();
  expect(none.reason).toContain("does not pass through the ground");
});

test("flatten gives a slope, a volume and a model that has the target", async () => {
  const level = { ...HENNES, ground: HENNES.ground.map(([x]) => [x, 0]) };
  const [cut, none] = await answer("flatten", [mirrored(HENNES), level], "--target", "1.5");
  expect(cut.slope).toBeCloseTo(1.51, 1);
  expect(cut.volume).toBeCloseTo(1800 * (cut.slope - 1), 3);
  expect(factor(cut.design.model)).toBeCloseTo(1.5, 3);
  expect(none).toMatchObject({ slope: null, volume: null, reason: expect.any(String) });
});

test("without --json it prints a sentence and a table, for the layer that is named", async () => {
  const model = { ...LAYERED, surface: { circle: { x: 12, y: 16, radius: 18 } } };
  const { stdout } = await study("back-analysis", model, "--layer", "Clay", "--line");
  expect(stdout).toMatch(/^model\.json\nA friction angle of [\d.]+° in Clay gives F = 1,/);
  expect(stdout).toContain("Cohesion (kPa)  Friction angle (°)");
});

test.each([
  ["back-analysis", [LAYERED, HENNES], ["--layer", "2"], 'Model 2 of 2: There is no layer "2"'],
  ["flatten", HENNES, ["--target", "0"], "--target"],
  ["drawdown", HENNES, ["--b-bar", "2"], "'2' is invalid. It must be a number from 0 to 1."],
  ["fit-surface", HENNES, ["--scarp", "0"], "required option '--shear-zone <x,y>'"],
  ["tornado", HENNES, ["--deviation", "cohesion"], "It must be NAME=VALUE"],
  ["chart", HENNES, ["--chart", "bishop"], "Allowed choices are taylor,"],
  ["flattn", HENNES, [], "The studies are: back-analysis"],
])("%s refuses bad input, and prints no answer", async (name, input, flags, cause) => {
  const { status, stdout, stderr } = await study(name, input, ...flags, "--json");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain(cause);
});
