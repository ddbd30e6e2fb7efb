/** For the OpenAPI document: the fields of the main answers, which later releases will keep. */
import { z } from "zod";
import { QUALITIES } from "@/lib/domain/evidence";
import { LEVELS } from "@/lib/domain/site/rule";
import { FLAG_MEANINGS } from "@/lib/instruments/reading";

function listOf(name: string, item: z.ZodRawShape): z.ZodType {
  const next = z.string().optional().describe("The address of the next page, where there is one.");
  return z.object({ [name]: z.array(z.looseObject({ time: z.date(), ...item })), next });
}

export const addedSchema = z.looseObject({ added: z.int(), duplicates: z.int() });

export const readingListSchema = listOf("readings", {
  instrument: z.string(),
  value: z.number().nullable().describe("As entered."),
  unit: z.string().nullable(),
  head: z
    .number()
    .nullable()
    .describe("Total head or river level; null if the reading is unusable."),
  flags: z.array(z.enum(Object.keys(FLAG_MEANINGS))),
});

export const assessmentListSchema = listOf("assessments", {
  mechanism: z.string(),
  factorOfSafety: z.number().nullable(),
  quality: z.enum(QUALITIES),
  remarks: z.array(z.string()).describe("Why the quality is not good."),
  revision: z.int(),
  engineVersion: z.string(),
});

export const alertListSchema = listOf("alerts", {
  id: z.int(),
  rule: z.string(),
  level: z.enum(LEVELS),
  active: z.boolean(),
  acknowledged: z.boolean(),
  past: z.boolean().describe("It had come back before its readings arrived."),
  summary: z.string(),
});
