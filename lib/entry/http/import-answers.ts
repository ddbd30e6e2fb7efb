/** The answers that several of the import routes share. */
import { z } from "zod";
import { readOptionsSchema } from "@/lib/monitoring/formats/cells/options";
import { linkSchema } from "@/lib/monitoring/mapping/columns";
import {
  removalSchema,
  reportSchema,
  tallySchema,
  totalsSchema,
} from "@/lib/monitoring/mapping/report";

export const importedSchema = reportSchema.extend({
  id: z.int(),
  repeat: z.boolean().describe("The file had been imported in this way, and nothing changed."),
});

export const listedImportSchema = totalsSchema.extend({
  id: z.int(),
  time: z.date(),
  by: z.string(),
  name: z.string(),
  format: z.string(),
  size: z.int().describe("Of the file, in bytes."),
  settings: readOptionsSchema.extend({ map: z.array(linkSchema) }),
  instruments: z.array(tallySchema),
  undone: removalSchema.extend({ time: z.date(), by: z.string() }).nullable(),
});
