import { z } from "zod";
import { idSchema, keySchema, textSchema } from "@/lib/common/schemas";
import type { Watchable } from "./watched/kind";
import { WATCHABLE, type Watched } from "./watched/watched";

/** From the mildest to the worst. */
export const ALERT_LEVELS = ["advisory", "warning", "alarm"] as const;
export const alertLevelSchema = z.enum(ALERT_LEVELS);
export type AlertLevel = z.infer<typeof alertLevelSchema>;

export const watchSchema = z
  .strictObject({
    section: idSchema.optional(),
    /** Without one, the section's lowest factor of safety. */
    mechanism: idSchema.optional(),
    instrument: idSchema.optional(),
    /** By default, a section's factor of safety or an instrument's head. */
    quantity: keySchema(WATCHABLE).optional(),
    /** What a rate of rise or a drawdown is measured over; 24 by default. */
    windowHours: z.number().min(0.25).max(2160).optional(),
  })
  .refine(
    ({ section, instrument }) => (section === undefined) !== (instrument === undefined),
    'needs either a "section" or an "instrument"',
  );
export type Watch = z.infer<typeof watchSchema>;

const threshold = z.number().min(-1e9).max(1e9).optional();
export const thresholdsSchema = z.strictObject({
  advisory: threshold,
  warning: threshold,
  alarm: threshold,
});
export type Thresholds = z.infer<typeof thresholdsSchema>;

const action = textSchema(1000).optional();
const minutes = z.number().min(0).max(43_200).optional();

export const ruleSchema = z
  .strictObject({
    id: idSchema,
    name: textSchema(200).optional(),
    watch: watchSchema,
    below: thresholdsSchema.optional(),
    above: thresholdsSchema.optional(),
    /** What to do at each level; it goes into the message. */
    actions: z.strictObject({ advisory: action, warning: action, alarm: action }).optional(),
    /** How far back past a threshold the value must come before its level ends. */
    deadband: z.number().min(0).max(1e9).optional(),
    /** How long a breach must last to count, and how long a recovery must. */
    delayMinutes: minutes,
    clearDelayMinutes: minutes,
  })
  .superRefine((rule, context) => {
    const message = thresholdFault(rule);
    if (message) context.addIssue({ code: "custom", path: [sideOf(rule)], message });
  });
export type Rule = z.infer<typeof ruleSchema>;

interface Limits {
  watch: Watch;
  below?: Thresholds;
  above?: Thresholds;
}

export function watchedBy({ quantity, section }: Watch): Watched {
  return quantity ?? (section ? "factor-of-safety" : "head");
}

export function watchableOf(watch: Watch): Watchable {
  return WATCHABLE[watchedBy(watch)];
}

/** Whether a rule watches the factor of safety of a section, or of one of its mechanisms. */
export function watchesFactor({ watch }: Rule, section: string | undefined): boolean {
  return watch.section === section && watchableOf(watch).source === "assessments";
}

export function sideOf(rule: Limits): "above" | "below" {
  return rule.below ? "below" : "above";
}

export function thresholdsOf(rule: Limits): Thresholds {
  return rule.below ?? rule.above ?? {};
}

function thresholdFault(rule: Limits): string | null {
  if (rule.below && rule.above) return 'a rule takes "below" or "above", but not both';
  const values = ALERT_LEVELS.flatMap((level) => thresholdsOf(rule)[level] ?? []);
  if (values.length === 0) return 'a rule needs a threshold, under "below" or "above"';
  const { name, side = sideOf(rule) } = watchableOf(rule.watch);
  if (side !== sideOf(rule)) return `${name.toLowerCase()} takes its thresholds under "${side}"`;
  const sign = side === "above" ? 1 : -1;
  const inOrder = values.every((value, i) => i === 0 || sign * (value - values[i - 1]) > 0);
  return inOrder ? null : `each worse level's threshold must be ${side} the one before`;
}
