/** A site's rules as they are stored, held by a check until its transaction ends. */
import { inputsEver, withWitnesses } from "@/lib/monitoring/evidence/surroundings";
import { bearsOn, type Edit } from "@/lib/monitoring/rules/edits";
import type { RuleMemory } from "@/lib/monitoring/rules/review";
import type { Rule } from "@/lib/monitoring/site/rule";
import type { BuiltInState } from "@/lib/monitoring/status/built-in";
import type { Tx } from "@/lib/platform/db/client";
import type { Check } from "./observe";

export interface RuleRow {
  id: number;
  definition: Rule;
  /** `edits` are those made while its alert has been open. */
  state: ((Partial<RuleMemory> | BuiltInState) & { edits?: Edit[] }) | null;
  builtIn: boolean;
}

export interface HeldRules {
  tx: Tx;
  check: Check;
  rows: RuleRow[];
  /** Since the last check. */
  edits: Edit[];
}

export async function holdRules(tx: Tx, check: Check): Promise<HeldRules> {
  const siteId = check.site.id;
  const rows = await tx.$queryRaw<RuleRow[]>`
    SELECT id, definition, state, "builtIn" FROM "Rule" WHERE "siteId" = ${siteId} AND NOT retired
    ORDER BY id FOR UPDATE`;
  if (!rows.some(({ state }) => state?.level)) return { tx, check, rows, edits: [] };
  // Read last, since the check may have seen an edit that was made after it began.
  const requests = await tx.checkRequest.findMany({ where: { siteId } });
  return { tx, check, rows, edits: requests.flatMap(({ edits }) => edits as unknown as Edit[]) };
}

export function editsTo({ check: { site, all }, edits }: HeldRules, rule: Rule): Edit[] {
  if (edits.length === 0) return [];
  const section = site.sections.find(({ id }) => id === rule.watch.section);
  const read = section ? inputsEver(section.timeline, all) : [rule.watch.instrument ?? ""];
  const gauges = [...withWitnesses(read, all)];
  return edits.filter((edit) => bearsOn(edit, rule, gauges));
}
