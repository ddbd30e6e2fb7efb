import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { idSchema } from "@/lib/common/schemas";
import { fromSi } from "@/lib/common/units";
import { type Gauge, levelQuantity } from "@/lib/monitoring/instruments/instrument";
import {
  type Flag,
  flagSchema,
  READING_STATES,
  type ReadingState,
} from "@/lib/monitoring/instruments/readings/reading";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { between } from "@/lib/platform/db/sql";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { findGauge, gaugesOf, type OpenSite } from "@/lib/services/sites/site";

export const readingsQuerySchema = listQuerySchema.extend({ instrument: idSchema.optional() });

const listedAmendmentSchema = z.object({
  action: z.string(),
  value: z.number().nullable(),
  unit: z.string().nullable(),
  at: z.date(),
  by: z.string().optional(),
  reason: z.string().optional(),
});
export type ListedAmendment = z.infer<typeof listedAmendmentSchema>;

/** Who entered or amended it, and what they wrote, are left out for the public. */
export const listedReadingSchema = z.object({
  instrument: z.string(),
  time: z.date(),
  value: z.number().nullable().describe("As entered, whatever correction followed."),
  unit: z.string().nullable(),
  state: z.enum(READING_STATES).nullable(),
  temperature: z.number().nullable(),
  temperatureUnit: z.string().nullable(),
  level: z
    .number()
    .nullable()
    .describe("Head, river level, rainfall or air pressure; null if the reading is unusable."),
  head: z.number().nullable().describe("The level, where that is an elevation of water."),
  flags: z.array(flagSchema),
  amendments: z.array(listedAmendmentSchema).describe("Oldest first; the last one holds."),
  note: z.string().nullish(),
  enteredBy: z.string().optional(),
});
export type ListedReading = z.infer<typeof listedReadingSchema>;

export async function listReadings(
  actor: Actor,
  siteId: string,
  input: z.input<typeof readingsQuerySchema>,
): Promise<Page<ListedReading>> {
  const site = await openSite(actor, siteId);
  const query = parseInput(readingsQuerySchema, input);
  const gauges = query.instrument ? [findGauge(site, query.instrument)] : gaugesOf(site);
  const byRow = new Map(gauges.map((gauge) => [gauge.rowId, gauge]));
  return pageOf(query, async ({ time, order, ...page }) => {
    const rows = await db().reading.findMany({
      where: { instrumentId: { in: [...byRow.keys()] }, time },
      orderBy: [{ time: order }, { instrumentId: order }],
      ...page,
    });
    const amendments = await amendmentsOf(rows);
    return rows.flatMap((row) => {
      const gauge = byRow.get(row.instrumentId);
      return gauge ? listed(site, gauge, row, amendments.get(keyOf(row)) ?? []) : [];
    });
  });
}

function keyOf({ instrumentId, time }: { instrumentId: number; time: Date }): string {
  return `${instrumentId} ${time.getTime()}`;
}

async function amendmentsOf(
  rows: Prisma.ReadingModel[],
): Promise<Map<string, Prisma.AmendmentModel[]>> {
  const byReading = new Map<string, Prisma.AmendmentModel[]>();
  if (rows.length === 0) return byReading;
  const ends = [rows[0].time.getTime(), rows[rows.length - 1].time.getTime()];
  const amendments = await db().amendment.findMany({
    where: {
      instrumentId: { in: [...new Set(rows.map((row) => row.instrumentId))] },
      time: between({ from: Math.min(...ends), to: Math.max(...ends) }),
    },
    orderBy: { id: "asc" },
  });
  for (const one of amendments)
    byReading.set(keyOf(one), [...(byReading.get(keyOf(one)) ?? []), one]);
  return byReading;
}

function listed(
  { units, role }: OpenSite,
  gauge: Gauge,
  row: Prisma.ReadingModel,
  amendments: Prisma.AmendmentModel[],
): ListedReading {
  const { time, value, unit, temperature, temperatureUnit, note, enteredBy } = row;
  const quantity = levelQuantity(gauge);
  const level = row.level === null ? null : fromSi(units)(row.level, quantity);
  return {
    instrument: gauge.id,
    time,
    value,
    unit,
    state: row.state as ReadingState | null,
    temperature,
    temperatureUnit,
    level,
    head: quantity === "length" ? level : null,
    flags: row.flags as Flag[],
    amendments: amendments.map(({ action, value, unit, createdAt, createdBy, reason }) => ({
      action,
      value,
      unit,
      at: createdAt,
      ...(role && { by: createdBy, reason }),
    })),
    ...(role && { note, enteredBy }),
  };
}
