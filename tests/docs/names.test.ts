/** The manual uses the names that the code has. `vitest -u` rewrites its generated tables. */
import path from "node:path";
import { format } from "prettier";
import { expect, it } from "vitest";
import { z } from "zod";
import { METHODS } from "@/lib/analysis/stability";
import { formatPlain } from "@/lib/common/format";
import { fromSi, unitOf } from "@/lib/common/units";
import { GAUGE_SERVICES } from "@/lib/monitoring/feeds/feed";
import { instrumentSchema } from "@/lib/monitoring/instruments/instrument";
import { watchableOf, watchSchema } from "@/lib/monitoring/site/rule";
import { filesIn, PAGES, proseOf, read, ROOT } from "./manual";

const SOURCE = ["app", "components", "lib"]
  .flatMap((folder) => filesIn(folder, /\.tsx?$/))
  .map(read)
  .join("\n");

const code = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(", ");

async function expectFirstTable(page: string, rows: string[][]) {
  const body = rows.map((row) => `| ${row.join(" | ")} |\n`).join("");
  const written = read(page).replace(/(?<=^\| -.*\n)(\|.*\n)*/m, body);
  expect(written).toContain(body);
  const formatted = await format(written, { parser: "markdown", printWidth: 100 });
  await expect(formatted).toMatchFileSnapshot(path.join(ROOT, page));
}

it("gives each kind of instrument the fields of its schema", async () => {
  const kinds = z.toJSONSchema(instrumentSchema, { io: "input" }).oneOf!;
  const isCommon = (field: string) => kinds.every(({ properties }) => field in properties!);
  const rows = kinds.map(({ properties = {}, required = [] }) => {
    const kind = properties.kind as { const: string };
    return [
      code([kind.const]),
      code(required.filter((field) => field !== "id" && field !== "kind")),
      code(Object.keys(properties).filter((one) => !isCommon(one) && !required.includes(one))),
    ];
  });
  await expectFirstTable("docs/reference/instruments.md", rows);
});

it("lists what a rule can watch", async () => {
  const rows = watchSchema.shape.quantity.unwrap().options.map((watched) => {
    const { name, side, quantity, deadband } = watchableOf({ quantity: watched });
    const [si, us] = [unitOf(quantity, "si"), unitOf(quantity, "us")];
    return [
      code([watched]),
      name,
      side ? code([side]) : "Either",
      si === us ? si : `${si}, ${us}`,
      `${formatPlain(fromSi("si")(deadband, quantity))} ${si}`,
    ];
  });
  await expectFirstTable("docs/reference/alerts.md", rows);
});

it("names every setting that the code reads, and no other", () => {
  const settingsIn = (text: string) => new Set(text.match(/\bSLIPWATCH_[A-Z_]+/g));
  // A gauge service's settings are named after its id.
  const ofFeeds = Object.entries(GAUGE_SERVICES).flatMap(([id, { takesKey }]) =>
    (takesKey ? ["URL", "KEY"] : ["URL"]).map((what) => `SLIPWATCH_${id.toUpperCase()}_${what}`),
  );
  expect(settingsIn(PAGES.map(read).join("\n"))).toEqual(
    settingsIn([SOURCE, ...ofFeeds].join("\n")),
  );
});

it("names every method", () => {
  const page = read("docs/reference/methods.md");
  expect(METHODS.filter((method) => !page.includes(`| ${code([method])}`))).toEqual([]);
});

// In a guide, bold is kept for what a screen says.
it.each(filesIn("docs/guides", /\.md$/))("%s quotes labels that the screens have", (page) => {
  const labels = [...proseOf(page).matchAll(/\*\*(.+?)\*\*/g)].flatMap(([, bold]) =>
    bold.split(" → "),
  );
  // A label with a count, such as "Use 4 points", is put together from parts.
  expect(labels.filter((label) => !/\d/.test(label) && !SOURCE.includes(label))).toEqual([]);
});
