import { isSame } from "@/lib/common/same";
import { fromSi, toSi } from "@/lib/common/units";
import { convertRule } from "@/lib/monitoring/site/convert";
import { type Rule, watchedBy } from "@/lib/monitoring/site/rule";
import { toJson } from "@/lib/platform/db/sql";
import { withdrawAlert } from "@/lib/services/alerts/withdraw";
import { definitionOf, type Stored } from "../sites/site";
import { auditPart, type SaveContext } from "./saving";

export async function saveRules(context: SaveContext): Promise<void> {
  const { tx, actor, siteId, document, before } = context;
  const inSiteUnits = (stored: Stored<Rule>): Rule =>
    convertRule(definitionOf(stored), fromSi(document.units));
  const unlisted = new Map(before?.rules.map((rule) => [rule.id, rule]));
  // A check locks them in this order too.
  await tx.$executeRaw`SELECT FROM "Rule" WHERE "siteId" = ${siteId} ORDER BY id FOR UPDATE`;
  for (const [position, rule] of document.rules.entries()) {
    const { id: key } = rule;
    const old = unlisted.get(key);
    unlisted.delete(key);
    const data = {
      position,
      retired: false,
      definition: toJson(convertRule(rule, toSi(document.units))),
    };
    const where = { siteId_key: { siteId, key } };
    await tx.rule.upsert({ where, create: { siteId, key, ...data }, update: data });
    if (old && isSame(inSiteUnits(old), rule)) continue;
    if (old && !isSame(subjectOf(old), subjectOf(rule))) {
      await withdrawAlert(tx, actor, old, "The rule now watches something else.");
    }
    await auditPart(context, "rule", key, { before: old && inSiteUnits(old), after: rule });
  }
  for (const old of unlisted.values()) {
    await tx.rule.update({ where: { id: old.rowId }, data: { retired: true } });
    await withdrawAlert(tx, actor, old, "The rule was removed.");
    await auditPart(context, "rule", old.id, { before: inSiteUnits(old) });
  }
}

function subjectOf({ watch }: Rule): unknown[] {
  return [watch.section, watch.mechanism, watch.instrument, watchedBy(watch)];
}
