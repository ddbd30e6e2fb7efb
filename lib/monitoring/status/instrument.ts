/** How each of a site's instruments stood at its last check. */
import { z } from "zod";
import { formatDuration } from "@/lib/common/format";
import type { SlopeIndicator } from "@/lib/monitoring/instruments/instrument";
import { inService } from "@/lib/monitoring/instruments/service";
import { type CasingEvidence, movementSchema } from "../evidence/movement";
import { noRecord, type Records } from "../evidence/record";
import { overdueAfter, rhythmOf } from "../evidence/rhythm";
import { type Doubt, doubtOf, doubtSchema, STANDINGS } from "../evidence/standing";
import type { Surroundings } from "../evidence/surroundings";

export const instrumentStandingSchema = z.object({
  id: z.string(),
  standing: z.enum(STANDINGS),
  doubt: doubtSchema
    .pick({ cause: true, text: true })
    .extend({
      since: z.number().optional().describe("The first of a run of doubtful readings."),
    })
    .optional()
    .describe("Why it is not current."),
  overdueAfter: z.number().describe("Milliseconds after its last reading, by its own rhythm."),
  movement: movementSchema.optional().describe("What a slope indicator shows."),
});

export type InstrumentStanding = z.infer<typeof instrumentStandingSchema> & {
  /** Its last value or whole survey, at the time that it was given. In SI. */
  last?: { time: number; level: number | null };
  /** The time of a later reading that gave no value, or none that could be believed. */
  heldOut?: number;
};

/** `unused` is the doubt of a section that has the gauge in no surface. */
export function gaugeStanding(
  around: Surroundings,
  records: Records,
  now: number,
  unused?: Doubt,
): InstrumentStanding {
  const { gauge } = around;
  const { last, failed, rhythm, anomaly, caveatsSince } = records[gauge.id] ?? noRecord();
  const own = doubtOf(around, records, now);
  const found = own?.standing === "doubtful" ? own : (unused ?? own);
  // The first of a stuck gauge's run was right.
  const start = anomaly ? anomaly.time + Number(anomaly.kind === "stuck") : caveatsSince;
  const since = found?.standing === "doubtful" ? start : undefined;
  return {
    id: gauge.id,
    standing: found?.standing ?? "current",
    doubt: found && { cause: found.cause, text: found.text, since },
    overdueAfter: overdueAfter(gauge, rhythm),
    last: last && { time: last.stamp ?? last.time, level: last.level },
    heldOut: failed?.time,
  };
}

export function casingStanding(
  casing: SlopeIndicator,
  { movement, readTimes, shortfall }: CasingEvidence,
  now: number,
): InstrumentStanding {
  const { id } = casing;
  const time = readTimes.at(-1);
  const allowed = overdueAfter(casing, rhythmOf(readTimes.map((time) => ({ time, enteredAt: 0 }))));
  const reasons: [boolean, Doubt["cause"], string][] = [
    [!inService(casing, now), "out-of-service", `${id} is out of service`],
    [shortfall !== null, "no-value", `${id}'s latest survey is not a whole reading`],
    [time === undefined, "never-read", `${id} has never been read`],
    [
      now - (time ?? now) > allowed,
      "overdue",
      `${id} has not been surveyed for ${formatDuration(now - (time ?? now))}`,
    ],
  ];
  const [, cause, text] = reasons.find(([holds]) => holds) ?? [];
  return {
    id,
    standing: cause ? "missing" : "current",
    doubt: cause && text ? { cause, text } : undefined,
    overdueAfter: allowed,
    movement,
    last: time === undefined ? undefined : { time, level: null },
  };
}
