import { z } from "zod";
import { keySchema } from "@/lib/common/schemas";
import { alertLevelSchema } from "@/lib/monitoring/site/rule";

export const EVENT_NAMES = {
  opened: "Opened",
  worsened: "Worsened",
  eased: "Eased",
  cleared: "Cleared",
  past: "Came and went",
  acknowledged: "Acknowledged",
  escalated: "Escalated",
  withdrawn: "Withdrawn",
} as const;
export type EventKind = keyof typeof EVENT_NAMES;

export const alertEventSchema = z.object({
  kind: keySchema(EVENT_NAMES),
  level: alertLevelSchema,
  time: z.date(),
  text: z.string(),
  by: z.string().nullish().describe("Who did it, where a person did."),
});
export type AlertEvent = z.infer<typeof alertEventSchema>;
