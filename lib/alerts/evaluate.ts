import { isSame } from "@/lib/common/same";
import type { Tx } from "@/lib/db/client";
import { toJson } from "@/lib/db/sql";
import { type Memory, NO_MEMORY, review } from "@/lib/monitoring/rules/review";
import type { Rule } from "@/lib/domain/site/rule";
import { definitionOf, type Site, type Stored } from "@/lib/sites/site";
import type { Observation } from "./observe";
import { type News, recordLevel, recordMissed } from "./transitions";

export interface Evaluation {
  news: News[];
  /** When some rule's level could change with no new reading. */
  dueAt: number;
}

/** Takes a site's rules from their stored states through what was observed, and records alerts. */
export async function evaluateRules(
  tx: Tx,
  site: Site,
  observations: ReadonlyMap<Stored<Rule>, Observation>,
): Promise<Evaluation> {
  const rows = await tx.$queryRaw<{ id: number; definition: Rule; state: Memory | null }[]>`
    SELECT id, definition, state FROM "Rule" WHERE "siteId" = ${site.id} AND NOT retired
    ORDER BY id FOR UPDATE`;
  const evaluation: Evaluation = { news: [], dueAt: Infinity };
  for (const [rule, { fresh, present }] of observations) {
    const row = rows.find(({ id }) => id === rule.rowId);
    // Whoever changed the rule meanwhile has asked for another check.
    if (!row || !isSame(row.definition, definitionOf(rule))) continue;

    const before = { ...NO_MEMORY, ...row.state };
    const { memory, shownBy, missed, dueAt } = review(rule, before, fresh, present);
    await tx.rule.update({ where: { id: rule.rowId }, data: { state: toJson(memory) } });
    evaluation.dueAt = Math.min(evaluation.dueAt, dueAt);

    const subject = { tx, site, rule };
    if (missed) evaluation.news.push(await recordMissed(subject, missed, present.time));

    const change =
      shownBy &&
      memory.level !== before.level &&
      (await recordLevel(subject, memory.level, shownBy));
    if (change) evaluation.news.push(change);
  }
  return evaluation;
}
