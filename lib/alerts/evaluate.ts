/** Takes a site's rules from their stored states through what a check observed, and records alerts. */
import { isSame } from "@/lib/common/same";
import type { Tx } from "@/lib/db/client";
import { toJson } from "@/lib/db/sql";
import { type Level, type Rule, watchedBy } from "@/lib/domain/site/rule";
import { builtInOf } from "@/lib/domain/site/rules-off";
import { inputsEver } from "@/lib/monitoring/evidence/surroundings";
import { severity } from "@/lib/monitoring/rules/decide";
import { bearsOn, describeEnding, type Edit, withEdits } from "@/lib/monitoring/rules/edits";
import { type Memory, memoryOf, review, type Review } from "@/lib/monitoring/rules/review";
import { describeBreach, describePresent, describeRecovery } from "@/lib/monitoring/rules/wording";
import {
  type BuiltInState,
  type Finding,
  moving,
  noStrength,
  unconfirmed,
} from "@/lib/monitoring/status/built-in";
import { definitionOf, presentRevision, type Stored } from "@/lib/sites/site";
import type { Check, Observation } from "./observe";
import { type Change, type News, recordLevel, recordMissed, withRemarks } from "./transitions";

export interface Evaluation {
  news: News[];
  /** When some rule's level could change with no new reading. */
  dueAt: number;
}

interface Row {
  id: number;
  definition: Rule;
  /** `edits` are those made while its alert has been open. */
  state: ((Partial<Memory> | BuiltInState) & { edits?: Edit[] }) | null;
  builtIn: boolean;
}

interface Context {
  tx: Tx;
  check: Check;
  edits: Edit[];
}

export async function evaluateRules(
  tx: Tx,
  check: Check,
  observations: ReadonlyMap<Stored<Rule>, Observation>,
): Promise<Evaluation> {
  const siteId = check.site.id;
  const rows = await tx.$queryRaw<Row[]>`
    SELECT id, definition, state, "builtIn" FROM "Rule" WHERE "siteId" = ${siteId} AND NOT retired
    ORDER BY id FOR UPDATE`;
  // Read last, since the check may have seen an edit that was made after it began.
  const requests = rows.some(({ state }) => state?.level)
    ? await tx.checkRequest.findMany({ where: { siteId } })
    : [];
  const context = { tx, check, edits: requests.flatMap(({ edits }) => edits as unknown as Edit[]) };
  const evaluation: Evaluation = { news: [], dueAt: Infinity };
  const told = new Map<string, Level>();
  for (const [rule, observation] of observations) {
    const row = rows.find(({ id }) => id === rule.rowId);
    // Whoever changed the rule meanwhile has asked for another check.
    if (!row || !isSame(row.definition, definitionOf(rule))) continue;
    const { news, dueAt, level } = await evaluateRule(context, row, observation);
    evaluation.news.push(...news);
    evaluation.dueAt = Math.min(evaluation.dueAt, dueAt);
    const section = watchedBy(rule.watch) === "factor-of-safety" && rule.watch.section;
    if (section && level && severity(level) > severity(told.get(section) ?? null))
      told.set(section, level);
  }
  const builtIn = rows.filter((row) => row.builtIn);
  for (const finding of findingsOf(check, builtIn, told)) {
    const row = builtIn.find(({ definition }) => definition.id === finding.rule.id);
    evaluation.news.push(...(await recordFinding(context, row, finding)));
  }
  return evaluation;
}

function editsTo({ check: { site, all }, edits }: Context, rule: Rule): Edit[] {
  if (edits.length === 0) return [];
  const section = site.sections.find(({ id }) => id === rule.watch.section);
  const gauges = section ? inputsEver(section.timeline, all) : [];
  return edits.filter((edit) => bearsOn(edit, rule, gauges));
}

async function evaluateRule(
  context: Context,
  row: Row,
  { fresh, present, freshUntil }: Observation,
): Promise<Evaluation & { level: Level | null }> {
  const { tx, check } = context;
  const { id, definition: rule } = row;
  const before = memoryOf(row.state);
  const reviewed = review(rule, before, fresh, present, freshUntil);
  const { memory, missed, dueAt } = reviewed;
  const made = before.level ? editsTo(context, rule) : [];
  const edits = withEdits(row.state?.edits, made);
  const state = { ...memory, edits: memory.level && edits.length > 0 ? edits : undefined };
  if (!isSame(state, row.state))
    await tx.rule.update({ where: { id }, data: { state: toJson(state) } });

  const subject = { tx, site: check.site, rule: { ...rule, rowId: id } };
  const news = missed ? [await recordMissed(subject, missed, present.time)] : [];
  if (before.level || memory.level) {
    // An edit may have begun a delay that has only now run out.
    const since = Math.min(...Object.values(before.crossedAt), Infinity) - EDIT_TO_CHECK;
    const causes = edits.filter((edit) => made.includes(edit) || edit.time >= since);
    const ending = (text: string) => describeEnding(text, causes, edits);
    news.push(
      ...(await recordLevel(subject, changeOf(check, rule, before, reviewed, present, ending))),
    );
  }
  return { news, dueAt, level: memory.level };
}

/** A check follows an edit within this many milliseconds. */
const EDIT_TO_CHECK = 60_000;

function changeOf(
  { site }: Check,
  rule: Rule,
  before: Memory,
  { memory: { level }, shownBy, deepened }: Review,
  present: Observation["present"],
  ending: (recovery: string) => Pick<Change, "text" | "by">,
): Change {
  const { units } = site;
  const standing = level ? describePresent(rule, level, present, units) : "";
  if (!shownBy || (level === before.level && !deepened)) {
    return { level, time: present.time, summary: standing, text: standing };
  }
  const { time, value } = shownBy;
  if (!level || severity(level) < severity(before.level)) {
    const recovery = withRemarks(describeRecovery(rule, level, value, units), shownBy, site);
    return { level, time, summary: standing, ...ending(recovery) };
  }
  const summary = describeBreach(rule, level, value, units);
  const text = withRemarks(
    deepened ? `The alarm has deepened. ${summary}` : summary,
    shownBy,
    site,
  );
  return { level, time, summary, text, deepened };
}

/** What each built-in rule finds. One that is off, or whose subject has gone, finds nothing. */
function findingsOf(check: Check, rows: Row[], told: ReadonlyMap<string, Level>): Finding[] {
  const { site, now } = check;
  const stateOf = (id: string): BuiltInState => ({
    level: null,
    ...rows.find(({ definition }) => definition.id === id)?.state,
  });
  const ofSections = site.sections.flatMap((stored) => {
    const { assessments = [], isLive = false } = check.sections.get(stored.id) ?? {};
    const facts = {
      section: presentRevision(stored).section,
      rules: site.rules,
      assessments,
      isLive,
    };
    return [
      unconfirmed(facts, told.get(stored.id) ?? null, stateOf, now),
      noStrength(facts, stateOf),
    ];
  });
  const ofCasings = [...check.casings].map(([id, evidence]) => moving(id, evidence, stateOf, now));
  const found = [...ofSections, ...ofCasings].filter(
    ({ rule }) => !site.rulesOff.some((off) => off.rule === builtInOf(rule.id)),
  );
  const gone = rows.filter(
    ({ definition }) => !found.some(({ rule }) => rule.id === definition.id),
  );
  const text = "The rule no longer applies.";
  return [
    ...found,
    ...gone.map(({ definition: rule }) => ({ rule, state: { level: null }, text })),
  ];
}

async function recordFinding(
  context: Context,
  row: Row | undefined,
  { rule, state, text }: Finding,
): Promise<News[]> {
  const { tx, check } = context;
  const before = row?.state?.level ?? null;
  const { level } = state;
  if (!before && !level) return [];
  const made = before ? editsTo(context, rule) : [];
  const edits = withEdits(row?.state?.edits, made);
  const data = {
    definition: toJson(rule),
    state: toJson({ ...state, edits: level ? edits : undefined }),
  };
  const key = { siteId: check.site.id, key: rule.id };
  const { id: rowId } = await tx.rule.upsert({
    where: { siteId_key: key },
    create: { ...key, ...data, position: 0, builtIn: true },
    update: data,
  });
  const told = severity(level) < severity(before) ? describeEnding(text, made, edits) : { text };
  const subject = { tx, site: check.site, rule: { ...rule, rowId } };
  return recordLevel(subject, { level, time: check.now, summary: text, ...told });
}
