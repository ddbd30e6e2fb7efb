import { readFile } from "node:fs/promises";
import { PrismaPg } from "@prisma/adapter-pg";
import {
  bindMigrationAwareSqlAdapterFactory,
  ColumnTypeEnum,
  type SqlDriverAdapter,
} from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { packagePath } from "@/lib/platform/runtime/paths";

/** Prisma's native schema engine is a download, so its WebAssembly build is loaded by hand. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const file = packagePath("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm");
  const { instance } = await WebAssembly.instantiate(await readFile(file), {
    "./schema_engine_bg.js": bindings,
  });
  // The engine reports the cause of a panic here, and nowhere else.
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return bindings.SchemaEngine;
}

/** The bindings can serve only one instance. */
let loading: Promise<typeof SchemaEngine> | undefined;

/** The engine reads catalogue columns of type "char", for which Prisma's adapter has no mapping. */
async function catalogueAdapter(pool: pg.Pool): Promise<SqlDriverAdapter> {
  const { CHAR, TEXT } = pg.types.builtins;
  let charColumns: pg.FieldDef[] = [];
  pool.on("connect", (client) => {
    const { connection } = client as pg.Client;
    connection.prependListener("rowDescription", ({ fields }: { fields: pg.FieldDef[] }) => {
      charColumns = fields.filter((field) => field.dataTypeID === CHAR);
      for (const field of charColumns) field.dataTypeID = TEXT;
    });
  });
  const adapter = await new PrismaPg(pool, { schema: "public" }).connect();
  const queryRaw = adapter.queryRaw.bind(adapter);
  adapter.queryRaw = async (query) => {
    const result = await queryRaw(query);
    for (const { name } of charColumns) {
      result.columnTypes[result.columnNames.indexOf(name)] = ColumnTypeEnum.Character;
    }
    return result;
  };
  return adapter;
}

/** The SQL that takes the database at `url` to prisma/schema.prisma. Empty where they agree. */
export async function schemaDifference(url: string): Promise<string> {
  const content = await readFile(packagePath("prisma", "schema.prisma"), "utf8");
  const files = [{ path: "schema.prisma", content }];
  const pool = new pg.Pool({ connectionString: url, max: 1 });
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(
      Object.assign(new PrismaPg(pool), { connect: () => catalogueAdapter(pool) }),
    );
    const Engine = await (loading ??= loadEngine());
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
