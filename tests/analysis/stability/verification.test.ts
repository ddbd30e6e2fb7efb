import { readFileSync } from "node:fs";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import type { Method, Model, PolylineSurface } from "@/lib/analysis/stability";
import { plainFactor } from "./plain-solver";
import { ACADS } from "./published/acads";
import { CIRCLE_TABLES } from "./published/circles";
import { FREDLUND_KRAHN } from "./published/fredlund-krahn";
import { LAYERED } from "./published/layered";
import { OTHERS } from "./published/others";
import { ST_VITAL } from "./published/st-vital";
import { factor, mirrored, solve } from "./slopes";

const PROBLEMS = [...ST_VITAL, ...ACADS, ...FREDLUND_KRAHN, ...OTHERS, ...LAYERED];

const ANSWERS = PROBLEMS.flatMap((problem) =>
  Object.entries(problem.factors).map(([name, published]) => {
    const method = name as Method;
    return { ...problem, method, published, found: solve(problem.slope, problem.surface, method) };
  }),
);

const CIRCLE_ERRORS = CIRCLE_TABLES.map(({ source, slope, circles }) => ({
  source,
  errors: circles.flatMap(({ circle, ...printed }) =>
    (["fellenius", "bishop"] as const)
      .filter((method) => !Number.isNaN(printed[method]))
      .map((method) => factor(slope, { circle }, method) / printed[method] - 1),
  ),
}));

const AGAINST_SPENCER = PROBLEMS.filter(({ surface }) => !("search" in surface)).map(
  ({ name, slope, surface }) => ({
    name,
    janbu: factor(slope, surface, "janbu-generalized"),
    spencer: factor(slope, surface, "spencer"),
  }),
);

/** The one published search that stops well short of the minimum. A test below shows that it does. */
const NOT_A_MINIMUM = ANSWERS.find(
  ({ name, method }) => name.startsWith("ACADS 3(a)") && method === "morgenstern-price",
)!;

describe("published problems", () => {
  it.each(ANSWERS.filter((answer) => answer !== NOT_A_MINIMUM))(
    "$name by $method",
    ({ published, found, allowed: [below, above] }) => {
      expect(found.factorOfSafety).toBeGreaterThanOrEqual(published * (1 - below));
      expect(found.factorOfSafety).toBeLessThanOrEqual(published * (1 + above));
    },
  );

  it("beats the published Morgenstern-Price search of ACADS 3(a), as a separate solver confirms", () => {
    const { slope, found, published } = NOT_A_MINIMUM;
    const model = mirrored({ ...slope, surface: found.surface, methods: [] });
    const confirmed = plainFactor(model, model.surface as PolylineSurface, "morgenstern-price");
    expect(found.factorOfSafety).toBeCloseTo(confirmed, 2);
    expect(confirmed).toBeLessThan(0.95 * published);
  });

  it.each(CIRCLE_ERRORS)("$source", ({ errors }) => {
    expect(errors.length).toBeGreaterThan(40);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.01);
  });

  it.each(AGAINST_SPENCER)("Janbu's generalized procedure is near Spencer's: $name", (row) => {
    expect(Math.abs(row.janbu / row.spencer - 1)).toBeLessThan(0.05);
  });
});

const percent = (share: number) =>
  `${share < -0.0005 ? "−" : share > 0.0005 ? "+" : ""}${Math.abs(100 * share).toFixed(1)}%`;

function surfaceName(surface: Model["surface"]) {
  if ("search" in surface) return `${surface.search} search`;
  return "composite" in surface ? "composite" : Object.keys(surface)[0];
}

/** The rows of the page's tables, in order. */
const TABLES = [
  ANSWERS.map(({ name, source, surface, method, published, found }, i) => [
    ...(name === ANSWERS[i - 1]?.name ? ["", "", ""] : [name, source, surfaceName(surface)]),
    method,
    published.toFixed(3),
    found.factorOfSafety.toFixed(3),
    percent(found.factorOfSafety / published - 1),
  ]),
  CIRCLE_ERRORS.map(({ source, errors }) => [
    source,
    errors.length,
    percent(Math.min(...errors)),
    percent(Math.max(...errors)),
  ]),
  AGAINST_SPENCER.map(({ name, janbu, spencer }) => [
    name,
    spencer.toFixed(3),
    janbu.toFixed(3),
    percent(janbu / spencer - 1),
  ]),
];

it("docs/verification.md shows what the engine gives (vitest -u rewrites its tables)", async () => {
  const path = `${import.meta.dirname}/../../../docs/verification.md`;
  const pending = [...TABLES];
  const page = readFileSync(path, "utf8").replace(/(?<=^\| -.*\n)(\|.*\n)*/gm, (rows) => {
    return (
      pending
        .shift()
        ?.map((row) => `| ${row.join(" | ")} |\n`)
        .join("") ?? rows
    );
  });
  expect(pending).toEqual([]);
  await expect(await format(page, { parser: "markdown" })).toMatchFileSnapshot(path);
});
