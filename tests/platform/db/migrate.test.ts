import { expect, test } from "vitest";
import { migrate } from "@/lib/platform/db/migrate";
import { schemaDifference } from "@/scripts/schema-difference";
import { createDatabase, query } from "../../support/database";
import { FIRST, migration, SECOND } from "./made-up-migrations";

test("the migrations give the schema in schema.prisma, and a difference would show", async () => {
  const url = await createDatabase();
  expect(await schemaDifference(url)).toBe("");

  await query(url, `ALTER TABLE "Site" DROP COLUMN name`);
  expect(await schemaDifference(url)).toContain(`ALTER TABLE "Site" ADD COLUMN`);
});

test("processes that start together apply each migration once", async () => {
  const url = await createDatabase({ migrated: false });
  await Promise.all([1, 2, 3].map(() => migrate(url, [FIRST, SECOND])));
  expect(await query(url, `SELECT title FROM "Bank"`)).toEqual([{ title: "SEEDED" }]);
});

test("a migration that fails is undone, and a history that is not ours is refused", async () => {
  const url = await createDatabase({ migrated: false });
  const faulty = migration("2_faulty", `DELETE FROM "Bank"; SELECT 1 / 0`);
  await expect(migrate(url, [FIRST, faulty])).rejects.toThrow("2_faulty failed and was undone");
  expect(await query(url, `SELECT name FROM "Bank"`)).toEqual([{ name: "seeded" }]);

  await migrate(url, [FIRST, SECOND]);
  await expect(migrate(url, [FIRST])).rejects.toThrow("newer than this version");
  await expect(migrate(url, [FIRST, { ...SECOND, checksum: "other" }])).rejects.toThrow(
    "2_titles has changed",
  );
});
