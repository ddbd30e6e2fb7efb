/** Takes a site's rules from their stored states through what a check observed, and records alerts. */
import { isSame } from "@/lib/common/same";
import { changeOf } from "@/lib/monitoring/rules/change";
import { severity } from "@/lib/monitoring/rules/decide";
import { withEdits } from "@/lib/monitoring/rules/edits";
import { endedByEdit } from "@/lib/monitoring/rules/known";
import { memoryOf, review } from "@/lib/monitoring/rules/review";
import { type AlertLevel, type Rule, watchableOf } from "@/lib/monitoring/site/rule";
import type { Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";
import { definitionOf, type Stored } from "@/lib/services/sites/site";
import { evaluateBuiltIn } from "./built-in";
import type { Check, Observation } from "./observe";
import { editsTo, type HeldRules, holdRules, type RuleRow } from "./rules";
import { type AlertUpdate, recordLevel, recordMissed } from "./transitions";

export interface Evaluation {
  updates: AlertUpdate[];
  /** When some rule's level could change with no new reading. */
  dueAt: number;
}

export async function evaluateRules(
  tx: Tx,
  check: Check,
  observations: ReadonlyMap<Stored<Rule>, Observation>,
): Promise<Evaluation> {
  const held = await holdRules(tx, check);
  const evaluation: Evaluation = { updates: [], dueAt: Infinity };
  const told = new Map<string, AlertLevel>();
  for (const [rule, observation] of observations) {
    const row = held.rows.find(({ id }) => id === rule.rowId);
    // Whoever changed the rule meanwhile has asked for another check.
    if (!row || !isSame(row.definition, definitionOf(rule))) continue;
    const { updates, dueAt, level } = await evaluateRule(held, row, observation);
    evaluation.updates.push(...updates);
    evaluation.dueAt = Math.min(evaluation.dueAt, dueAt);
    const section = watchableOf(rule.watch).source === "assessments" && rule.watch.section;
    if (section && level && severity(level) > severity(told.get(section) ?? null))
      told.set(section, level);
  }
  evaluation.updates.push(...(await evaluateBuiltIn(held, told)));
  return evaluation;
}

async function evaluateRule(
  held: HeldRules,
  row: RuleRow,
  { fresh, present, freshUntil }: Observation,
): Promise<Evaluation & { level: AlertLevel | null }> {
  const { tx, check } = held;
  const { id, definition: rule } = row;
  const before = memoryOf(row.state);
  const reviewed = review(rule, before, fresh, present, freshUntil);
  const { memory, missed, dueAt } = reviewed;
  const made = before.level ? editsTo(held, rule) : [];
  const edits = withEdits(row.state?.edits, made);
  const known =
    made.length > 0 ? endedByEdit(before.known, memory.known, present.time) : memory.known;
  const state = { ...memory, known, edits: memory.level && edits.length > 0 ? edits : undefined };
  if (!isSame(state, row.state))
    await tx.rule.update({ where: { id }, data: { state: toJson(state) } });

  const subject = { tx, site: check.site, rule: { ...rule, rowId: id } };
  const updates = missed ? [await recordMissed(subject, missed, present.time)] : [];
  if (before.level || memory.level) {
    const change = changeOf(check.site, rule, { before, present, edits, made }, reviewed);
    updates.push(...(await recordLevel(subject, change)));
  }
  return { updates, dueAt, level: memory.level };
}
