/** Carries out a plan, within the import's transaction. */
import { Refusal } from "@/lib/common/errors";
import type { RawReading } from "@/lib/monitoring/instruments/readings/reading";
import { readingAt } from "@/lib/monitoring/mapping/track";
import type { Tx } from "@/lib/platform/db/client";
import { followChanges } from "@/lib/services/readings/changes";
import { settle } from "@/lib/services/readings/settle";
import { writeReadings } from "@/lib/services/readings/store";
import type { Site } from "@/lib/services/sites/site";
import { storeSurvey } from "@/lib/services/surveys/store";
import { CONFLICT, NEW, type Overlap } from "./compare";
import type { Plan } from "./plan";
import type { CasingPlan } from "./plan-casing";
import { canReplace, type GaugePlan } from "./plan-gauge";

/** This many readings are held as objects at a time. */
const SLICE = 10_000;

export interface WriteContext {
  tx: Tx;
  site: Site;
  origin: { enteredBy: string; importId: number };
  /** Why stored values are replaced. */
  reason: string;
  /** Is told the fraction that is done. */
  onProgress?: (fraction: number) => Promise<void> | void;
}

export async function writePlan(
  context: WriteContext,
  { gauges, casings, report }: Plan,
): Promise<void> {
  const { tx, site, origin, onProgress } = context;
  let done = 0;
  const advance = async (count: number): Promise<void> =>
    onProgress?.((done += count) / (report.added + report.replaced));
  for (const plan of gauges) {
    for (const readings of slices(plan, (index) => plan.verdicts[index] === NEW)) {
      await writeReadings(tx, site, [{ gauge: plan.gauge, readings }], origin);
      await advance(readings.length);
    }
    for (const readings of plan.report.replaced > 0 ? replacements(plan) : []) {
      await correct(context, plan, readings);
      await advance(readings.length);
    }
    await noteOverlaps(context, plan.gauge.rowId, plan.overlaps);
  }
  for (const plan of casings) await writeSurveys(context, plan);
}

function* slices(
  { track }: GaugePlan,
  isWanted: (index: number) => boolean,
): Generator<RawReading[]> {
  let readings: RawReading[] = [];
  for (let index = 0; index < track.times.length; index++) {
    if (isWanted(index) && readings.push(readingAt(track, index)) === SLICE) {
      yield readings;
      readings = [];
    }
  }
  if (readings.length > 0) yield readings;
}

function replacements(plan: GaugePlan): Generator<RawReading[]> {
  return slices(
    plan,
    (index) => plan.verdicts[index] === CONFLICT && canReplace(plan.track, index),
  );
}

async function correct(
  { tx, site, origin, reason }: WriteContext,
  { gauge }: GaugePlan,
  readings: RawReading[],
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Amendment" ("instrumentId", action, reason, "createdBy", "importId", time, value, unit)
    SELECT ${gauge.rowId}, 'correct', ${reason}, ${origin.enteredBy}, ${origin.importId},
      to_timestamp(time / 1000), value, unit
    FROM json_to_recordset(${JSON.stringify(readings)}::text::json)
      AS given(time float8, value float8, unit text)`;
  const span = { from: readings[0].time, to: readings[readings.length - 1].time };
  await followChanges(tx, site, [await settle(tx, site, gauge, span)]);
}

async function writeSurveys(
  context: WriteContext,
  { casing, added, overlaps }: CasingPlan,
): Promise<void> {
  for (const survey of added) {
    if ((await storeSurvey(context.tx, casing, survey, context.origin)) !== "added") {
      throw new Refusal(
        "conflict",
        `Someone has just added a survey of "${casing.id}". Try again.`,
      );
    }
  }
  await noteOverlaps(context, casing.rowId, overlaps);
}

async function noteOverlaps(
  { tx, origin }: WriteContext,
  instrumentId: number,
  overlaps: Overlap[],
): Promise<void> {
  if (overlaps.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "Overlap" ("importId", "instrumentId", "from", "to", corrected)
    SELECT ${origin.importId}, ${instrumentId}, to_timestamp("from" / 1000), to_timestamp("to" / 1000), corrected
    FROM json_to_recordset(${JSON.stringify(overlaps)}::text::json)
      AS given("from" float8, "to" float8, corrected boolean)`;
}
