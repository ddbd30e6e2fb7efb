import { formatCount } from "@/lib/common/format";
import { isSame } from "@/lib/common/same";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { BUILT_IN_RULES, type BuiltInRule } from "@/lib/monitoring/site/rules-off";
import type { SiteDetails } from "@/lib/services/setup/details";
import { placeName } from "../form/problems";

const LISTS = ["instruments", "sections", "rules"] as const;

export function detailsOf(document: SiteDocument): SiteDetails {
  const { instruments, sections, rules, rulesOff, ...details } = document;
  return details;
}

/** "3 instruments, 1 section, 0 rules" */
export function contentsOf(document: SiteDocument): string {
  const parts = LISTS.map((list) => formatCount(document[list].length, list.slice(0, -1)));
  const off = (document.rulesOff ?? []).map(({ rule }) => `“${BUILT_IN_RULES[rule]}” turned off`);
  return [...parts, ...off].join(", ");
}

function listChanges(list: string, before: { id: string }[], after: { id: string }[]): string[] {
  const [old, next] = [before, after].map((parts) => new Map(parts.map((part) => [part.id, part])));
  const groups = {
    Removes: before.filter(({ id }) => !next.has(id)),
    Changes: after.filter((part) => old.has(part.id) && !isSame(old.get(part.id), part)),
    Adds: after.filter(({ id }) => !old.has(id)),
  };
  return Object.entries(groups)
    .filter(([, parts]) => parts.length > 0)
    .map(([verb, parts]) => `${verb} ${list}: ${parts.map(({ id }) => id).join(", ")}`);
}

function builtInChanges(before: SiteDocument, after: SiteDocument): string[] {
  return (Object.keys(BUILT_IN_RULES) as BuiltInRule[]).flatMap((rule) => {
    const [old, next] = [before, after].map(
      ({ rulesOff }) => rulesOff?.find((one) => one.rule === rule)?.reason,
    );
    const subject = `the built-in rule “${BUILT_IN_RULES[rule]}”`;
    if (old === next) return [];
    return next ? `${old ? "Keeps" : "Turns"} off ${subject}: ${next}` : `Turns on ${subject}`;
  });
}

/** What importing one document over another would do, a line for each kind of change. */
export function documentChanges(before: SiteDocument, after: SiteDocument): string[] {
  const [old, next] = [before, after].map((one) => new Map(Object.entries(detailsOf(one))));
  const details = [...new Set([...old.keys(), ...next.keys()])]
    .filter((key) => !isSame(old.get(key) || undefined, next.get(key) || undefined))
    .map(
      (key) =>
        `${placeName(key)}: from ${old.get(key) ?? "not set"} to ${next.get(key) ?? "not set"}`,
    );
  const backdated = after.sections.flatMap(({ id, effectiveFrom }) =>
    effectiveFrom
      ? `Dates section ${id} from ${effectiveFrom}, and assesses its history again from then`
      : [],
  );
  return [
    ...details,
    ...LISTS.flatMap((list) => listChanges(list, before[list], after[list])),
    ...builtInChanges(before, after),
    ...backdated,
  ];
}
