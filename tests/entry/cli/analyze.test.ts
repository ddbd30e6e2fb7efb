import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { analyze } from "@/lib/analysis/stability";
import { blocksOf, example as exampleNamed } from "../../docs/manual";
import { runCli } from "../../support/cli";
import { useScratchFolder } from "../../support/scratch";

const folder = useScratchFolder();

function file(name: string, contents: unknown) {
  const written = path.join(folder, name);
  writeFileSync(written, Buffer.isBuffer(contents) ? contents : JSON.stringify(contents));
  return written;
}

const example = JSON.parse(exampleNamed("bank.json"));
const missed = { ...example, surface: { circle: { x: 0, y: 99, radius: 1 } } };

it("prints the table that the manual shows for its example", async () => {
  const { stdout } = await runCli(["analyze", file("bank.json", example)]);
  expect(stdout).toBe(
    blocksOf("docs/reference/model.md").find(({ name }) => name === "output")!.text,
  );
});

it("answers a model with an object, and an array with an array in the same order", async () => {
  const inputs = [example, [missed, example], []];
  const outputs = await Promise.all(
    inputs.map((input, i) => runCli(["analyze", file(`${i}.json`, input), "--json"])),
  );
  const wanted = [analyze(example), [analyze(missed), analyze(example)], []];
  expect(outputs.map(({ stdout }) => stdout)).toEqual(wanted.map((w) => `${JSON.stringify(w)}\n`));
});

it("prints slices and reasons, and draws each model with its name kept as text", async () => {
  const models = [{ ...example, name: "<b>East & west" }, missed];
  const utf16 = Buffer.from(`\ufeff${JSON.stringify(models)}`, "utf16le");
  const drawing = path.join(folder, "bank.svg");
  const { stdout } = await runCli([
    "analyze",
    file("two.json", utf16),
    "--slices",
    "--svg",
    drawing,
  ]);
  expect(stdout).toMatch(/Slices by spencer \(m, degrees, kPa, kN\/m\).*\n50 /s);
  expect(stdout).toContain("bishop, spencer: The surface does not pass through the ground.");
  const [first, second] = [1, 2].map((n) =>
    readFileSync(path.join(folder, `bank-${n}.svg`), "utf8"),
  );
  expect(first).toContain("&#60;b&#62;East &#38; west");
  expect(first).toMatch(/spencer: F = \d\.\d{3}/);
  expect(first + second).not.toMatch(/NaN|Infinity/);
  expect(second).toContain("spencer: no solution");
});

it.concurrent.each([
  ["Model 2 of 2: units: ", () => file("bad.json", [example, { ...example, units: "cgs" }])],
  ["is not valid JSON", () => file("torn.json", Buffer.from('{"units":'))],
  ["There is no file", () => path.join(folder, "absent.json")],
  ["is a folder", () => folder],
])("prints nothing and fails with: %s", async (message, input) => {
  const { status, stdout, stderr } = await runCli(["analyze", input(), "--json"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(message);
});
