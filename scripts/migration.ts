// npm run migration -- NAME: writes the migration that takes the existing ones to schema.prisma.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { leaseEmbeddedDatabase } from "@/lib/platform/db/embedded";
import { migrate } from "@/lib/platform/db/migrate";
import { packagePath } from "@/lib/platform/runtime/paths";
import { schemaDifference } from "./schema-difference";

async function missingSql(): Promise<string> {
  const scratch = await mkdtemp(path.join(tmpdir(), "slipwatch-migration-"));
  const database = await leaseEmbeddedDatabase(scratch);
  try {
    await migrate(database.url);
    return await schemaDifference(database.url);
  } finally {
    await database.release();
    await rm(scratch, { recursive: true });
  }
}

async function writeMigration(name: string): Promise<void> {
  const sql = await missingSql();
  if (!sql) return console.log("The migrations already match schema.prisma.");
  const stamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  const file = packagePath("prisma", "migrations", `${stamp}_${name}`, "migration.sql");
  await mkdir(path.dirname(file));
  await writeFile(file, `${sql.trimEnd()}\n`);
  console.log(`Wrote ${path.relative(process.cwd(), file)}. Read it before you commit it.`);
}

const [name = ""] = process.argv.slice(2);
if (/^[\w-]+$/.test(name)) {
  await writeMigration(name);
} else {
  console.error("Name the migration in letters, digits, - and _: npm run migration -- add_notes");
  process.exitCode = 1;
}
