import { readFile } from "node:fs/promises";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { packagePath } from "@/lib/runtime/paths";

/** Prisma's native schema engine is a download, so its WebAssembly build is loaded by hand. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const file = packagePath("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm");
  const { instance } = await WebAssembly.instantiate(await readFile(file), {
    "./schema_engine_bg.js": bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return bindings.SchemaEngine;
}

/** The engine reads catalogue columns of type "char", which the adapter knows only as text. */
function reportCharAsText(pool: pg.Pool): void {
  const { CHAR, TEXT } = pg.types.builtins;
  pool.on("connect", (client) => {
    (client as pg.Client).connection.prependListener(
      "rowDescription",
      ({ fields }: { fields: pg.FieldDef[] }) => {
        for (const field of fields) if (field.dataTypeID === CHAR) field.dataTypeID = TEXT;
      },
    );
  });
}

/** The SQL that takes the database at `url` to prisma/schema.prisma. Empty where they agree. */
export async function schemaDifference(url: string): Promise<string> {
  const content = await readFile(packagePath("prisma", "schema.prisma"), "utf8");
  const files = [{ path: "schema.prisma", content }];
  const pool = new pg.Pool({ connectionString: url });
  reportCharAsText(pool);
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool, { schema: "public" }));
    const Engine = await loadEngine();
    const engine = await Engine.new(
      { datamodels: [["schema.prisma", content]] },
      () => {},
      adapter,
    );
    const { stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: false,
      filters: { externalTables: [], externalEnums: [] },
    });
    return stdout?.includes("This is an empty migration") ? "" : (stdout ?? "");
  } finally {
    await pool.end();
  }
}
