import { expect, onTestFinished, test, vi } from "vitest";
import { closeDb, db } from "@/lib/platform/db/client";
import { createDatabase, query } from "../../support/database";

test("times and numbers are exact, whatever the address and the server's settings say", async () => {
  const url = new URL(await createDatabase());
  const settings = ["timezone=America/Winnipeg", "DateStyle=German", "extra_float_digits=-3"];
  url.searchParams.set("options", settings.map((one) => `-c ${one}`).join(" "));
  vi.stubEnv("DATABASE_URL", url.href);
  onTestFinished(closeDb);

  const time = new Date("2025-04-12T14:15:00Z");
  await db().auditEntry.create({ data: { time, by: "Admin", action: "test", subject: "Times" } });
  const stored = `SELECT time, date_part('epoch', time) AS seconds, 1 / 3::float8 AS third FROM "AuditEntry"`;
  const expected = [{ time, seconds: time.getTime() / 1000, third: 1 / 3 }];
  expect(await query(url.href, stored)).toEqual(expected);
  expect(await db().$queryRawUnsafe(stored)).toEqual(expected);
});
