import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { STUDIES } from "@/lib/analysis/studies/kinds";

test("the table lists every file in kinds/, under that file's name", async () => {
  const names = readdirSync(`${import.meta.dirname}/../../../lib/analysis/studies/kinds`)
    .map((file) => file.replace(".ts", ""))
    .filter((name) => name !== "index");
  expect(Object.keys(STUDIES).sort()).toEqual(names.sort());
  for (const [name, study] of Object.entries(STUDIES)) {
    expect((await import(`../../../lib/analysis/studies/kinds/${name}.ts`)).default).toBe(study);
  }
});
