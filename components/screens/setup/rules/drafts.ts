/** How a rule that is being edited starts, and changes what it watches. */
import { freeId } from "@/components/screens/setup/form/ids";
import { numbered } from "@/lib/common/ids";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { type Rule, type Watch, watchableOf, watchedBy } from "@/lib/monitoring/site/rule";
import { WATCHABLE, type Watched } from "@/lib/monitoring/site/watched/watched";
import { DEFAULT_THRESHOLDS } from "@/lib/monitoring/status/status";

export function labelsById(
  parts: readonly { id: string; name?: string }[],
): Record<string, string> {
  return Object.fromEntries(parts.map(({ id, name }) => [id, name ? `${id}: ${name}` : id]));
}

/** The sections or instruments that have a quantity, with their labels. */
export function subjectsOf(site: SiteDocument, watched: Watched): Record<string, string> {
  const { of } = WATCHABLE[watched];
  const parts = of === "section" ? site.sections : site.instruments.filter(of);
  return labelsById(parts);
}

export function watchablesOf(site: SiteDocument): Watched[] {
  const all = Object.keys(WATCHABLE) as Watched[];
  return all.filter((watched) => Object.keys(subjectsOf(site, watched)).length > 0);
}

/** The thresholds and the deadband start afresh, since their unit and meaning have changed. */
export function watching(site: SiteDocument, rule: Rule, quantity: Watched): Rule {
  const { watch: old, below, above, deadband, ...kept } = rule;
  const subjects = Object.keys(subjectsOf(site, quantity));
  const key = WATCHABLE[quantity].of === "section" ? "section" : "instrument";
  const watch: Watch = { [key]: subjects.find((id) => id === old[key]) ?? subjects[0], quantity };
  const thresholds = WATCHABLE[quantity].source === "assessments" ? DEFAULT_THRESHOLDS : {};
  return { ...kept, watch, [watchableOf(watch).side ?? "above"]: thresholds };
}

export function newRule(site: SiteDocument): Rule {
  return watching(site, { id: "new", watch: {} }, watchablesOf(site)[0]);
}

/** "P1-head": programs name a rule by its id, so it should say what the rule is. */
export function idFor({ watch }: Rule, rules: readonly Rule[]): string {
  const subject = (watch.section ?? watch.instrument ?? "").slice(0, 40);
  return freeId(rules, numbered(`${subject}-${watchedBy(watch)}`));
}
