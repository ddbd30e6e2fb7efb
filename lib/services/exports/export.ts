import type { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { spanQuerySchema } from "@/lib/common/paging";
import { idSchema, keySchema } from "@/lib/common/schemas";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { assessmentsTable } from "./assessments";
import { displacementsTable } from "./displacements";
import { readingsTable } from "./readings";
import { csvStream, workbook } from "./writers";

const TABLES = new Map([
  ["readings", readingsTable],
  ["displacements", displacementsTable],
  ["assessments", assessmentsTable],
]);

export const EXPORT_TYPES = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export const exportQuerySchema = spanQuerySchema.extend({
  format: keySchema(EXPORT_TYPES).default("csv"),
  instrument: idSchema.optional(),
  section: idSchema.optional(),
});

export async function exportTable(
  actor: Actor,
  siteId: string,
  tableName: string,
  input: z.input<typeof exportQuerySchema>,
): Promise<{ body: BodyInit; name: string; type: string }> {
  const site = await openSite(actor, siteId);
  const { format, ...selection } = parseInput(exportQuerySchema, input);
  const table = TABLES.get(tableName)?.(actor, site, selection);
  if (!table) throw new Refusal("not-found", `Export one of: ${[...TABLES.keys()].join(", ")}.`);
  const name = `${siteId}-${tableName}${site.simulated ? "-simulated" : ""}.${format}`;
  const body = format === "xlsx" ? await workbook(table, site) : csvStream(table, site);
  return { body, name, type: EXPORT_TYPES[format] };
}
