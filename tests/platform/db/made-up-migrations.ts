export function migration(name: string, sql: string) {
  return { name, sql, checksum: String(sql.length) };
}

/** Awkward on purpose: keys in a circle, an enum, a sequence, a quoted name and a seeded row. */
export const FIRST = migration(
  "1_banks",
  `CREATE TYPE side AS ENUM ('left', 'right');
   CREATE TABLE "Bank" (id serial PRIMARY KEY, name text, side side, "bestLog" int);
   CREATE TABLE "A ""log""" (
     id int PRIMARY KEY, bank int REFERENCES "Bank", time timestamptz, value float8,
     flags text[], detail jsonb, bytes bytea, note text);
   ALTER TABLE "Bank" ADD FOREIGN KEY ("bestLog") REFERENCES "A ""log""";
   INSERT INTO "Bank" (name) VALUES ('seeded')`,
);

export const SECOND = migration(
  "2_titles",
  `ALTER TABLE "Bank" RENAME name TO title; UPDATE "Bank" SET title = upper(title)`,
);
