import { z } from "zod";
import { parseInput, Refusal, fieldName } from "@/lib/common/errors";
import { epochSchema } from "@/lib/common/schemas";
import { fromSi, toSi } from "@/lib/common/units";
import { BucketExtremes } from "@/lib/monitoring/rules/bucket-extremes";
import { AT_REST } from "@/lib/monitoring/rules/decide";
import { Replay } from "@/lib/monitoring/rules/replay";
import { watchFaults } from "@/lib/monitoring/site/consistency";
import { convertRule } from "@/lib/monitoring/site/convert";
import {
  type AlertLevel,
  ALERT_LEVELS,
  alertLevelSchema,
  type Rule,
  ruleSchema,
  watchableOf,
} from "@/lib/monitoring/site/rule";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { documentOf } from "@/lib/services/sites/document";
import { openSite } from "@/lib/services/sites/open";
import type { Site } from "@/lib/services/sites/site";
import { recordOf } from "./record";

const CHART_PARTS = 400;
const MOST_EPISODES = 200;

/** Values are in the site's units. */
export const previewSchema = z.object({
  span: z
    .object({ from: epochSchema, to: epochSchema })
    .nullable()
    .describe("From the start of the record until now; null where there is no record."),
  points: z
    .array(z.object({ time: epochSchema, value: z.number().nullable() }))
    .describe("The watched value, thinned to its extremes."),
  counts: z
    .record(alertLevelSchema, z.int())
    .describe("How many alerts there would have been, by their worst level."),
  episodes: z
    .array(
      z.object({
        from: epochSchema,
        to: epochSchema.nullable(),
        level: alertLevelSchema,
        worst: z.number(),
      }),
    )
    .describe("The latest of them, oldest first. One that would still be active has no end."),
  provisional: z
    .boolean()
    .describe("History is being assessed again, so the answer may yet change."),
});
export type Preview = z.infer<typeof previewSchema>;

/** When a rule, which need not be saved, would have fired in a site's history. */
export async function previewRule(actor: Actor, siteId: string, input: unknown): Promise<Preview> {
  const site = await openSite(actor, siteId, "engineer");
  const rule = parseRule(site, input);
  const now = Date.now();
  const replay = new Replay(rule, AT_REST);
  let extremes: BucketExtremes | undefined;
  for await (const samples of recordOf(site, rule, now)) {
    if (samples.length === 0) continue;
    extremes ??= new BucketExtremes({ from: samples[0].time, to: now }, CHART_PARTS);
    extremes.add(samples);
    replay.run(samples);
  }
  const { episodes } = replay.waitUntil(now);

  const shown = (value: number): number =>
    fromSi(site.units)(value, watchableOf(rule.watch).quantity);
  const count = (level: AlertLevel): number =>
    episodes.filter((one) => one.worstLevel === level).length;
  const section = { siteId, key: rule.watch.section ?? "" };
  return {
    span: extremes?.span ?? null,
    points: (extremes?.points() ?? []).map(({ time, value }) => ({
      time,
      value: value && shown(value),
    })),
    counts: Object.fromEntries(
      ALERT_LEVELS.map((level) => [level, count(level)]),
    ) as Preview["counts"],
    episodes: episodes.slice(-MOST_EPISODES).map(({ from, to, worstLevel, worst }) => ({
      from,
      to,
      level: worstLevel,
      worst: shown(worst.value),
    })),
    provisional: (await db().staleSpan.count({ where: { section } })) > 0,
  };
}

function parseRule(site: Site, input: unknown): Rule {
  const rule = parseInput(ruleSchema, input);
  const problems = [...watchFaults(rule, documentOf(site), site.instruments)].map(
    ([path, message]) => ({ field: fieldName(["watch", ...path]), message }),
  );
  if (problems.length > 0) throw Refusal.ofFields("invalid", problems);
  return convertRule(rule, toSi(site.units));
}
