/** What a database holds, asked of PostgreSQL, so that a new table needs no change to backups. */
import pg from "pg";
import { HISTORY_TABLE } from "../migrate";
import type { Manifest, Table } from "./format";

export const quote = pg.escapeIdentifier;

const OUR_SCHEMA = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())";

function notOfAnExtension(id: string): string {
  return `NOT EXISTS (SELECT FROM pg_depend part WHERE part.objid = ${id} AND part.deptype = 'e')`;
}

export async function liftTimeLimits(client: pg.Client): Promise<void> {
  await client.query("SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0");
}

export function copyTarget({ name, columns }: Table): string {
  return `${quote(name)} (${columns.map(quote).join()})`;
}

/** The queue has a schema of its own and is left out: the sweep finds whatever is undone. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE relnamespace = ${OUR_SCHEMA} AND relkind = 'r' AND relname <> $1
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
       AND ${notOfAnExtension("pg_class.oid")}
     GROUP BY relname ORDER BY relname`,
    [HISTORY_TABLE],
  );
  return rows;
}

export async function listSequences(client: pg.Client): Promise<Manifest["sequences"]> {
  const { rows } = await client.query<{ name: string; value: string }>(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY sequencename`,
  );
  return rows;
}

export interface ForeignKey {
  drop: string;
  add: string;
}

export async function listForeignKeys(client: pg.Client): Promise<ForeignKey[]> {
  const { rows } = await client.query<ForeignKey>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s',
         conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE connamespace = ${OUR_SCHEMA} AND contype = 'f'`,
  );
  return rows;
}

/** One by one, because the schema itself may belong to the server's administrator. */
export async function dropEverything(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ type: string; identity: string }>(
    `SELECT type, identity FROM pg_depend member, pg_identify_object(classid, objid, 0)
     WHERE refclassid = 'pg_namespace'::regclass AND refobjid = ${OUR_SCHEMA}
       AND type IN ('table', 'view', 'sequence', 'type', 'function')
       AND ${notOfAnExtension("member.objid")}
     ORDER BY type <> 'table'`,
  );
  for (const { type, identity } of rows) {
    await client.query(`DROP ${type} IF EXISTS ${identity} CASCADE`);
  }
}
