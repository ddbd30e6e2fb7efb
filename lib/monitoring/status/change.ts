/** Which way a factor of safety is heading, and which readings moved it. In any one unit. */
import { max, sum } from "d3-array";
import { formatChange, formatNumber } from "@/lib/common/format";
import { HOUR } from "@/lib/common/time";
import type { Assessment } from "../evidence/assessment";
import type { Input } from "../evidence/evidence";
import { nameOf } from "../evidence/standing";
import { hasRange } from "./doubt";

/** A day, less what a daily round may slip by. Loggers are compared over as long. */
export const BETWEEN_ROUNDS = 20 * HOUR;
/** The river may be read this long after the last head of a round. */
export const ROUND_LENGTH = 6 * HOUR;

/** Heads mark a round, since an hourly river would make every hour one. */
export function roundTime(inputs: readonly Input[]): number | undefined {
  const heads = inputs.filter(({ station }) => station !== undefined);
  return max(heads.length > 0 ? heads : inputs, ({ time }) => time);
}

type Cause =
  | { kind: "revision" | "surface" | "other" }
  | { kind: "came" | "went"; instrument: string; isRiver: boolean }
  | { kind: "moved"; instrument: string; isRiver: boolean; rise: number };
type ChangeShare = Cause & { effect: number };

export interface FactorChange {
  since: number;
  by: number;
  /** The largest first. Their effects add up to `by`. */
  parts: ChangeShare[];
  /** Instruments with a doubtful reading now, and those that had one only at the start. */
  doubtful: string[];
  doubted: string[];
  /** Instruments that may have changed unseen. */
  missing: string[];
}

/** The factor that some water gives on the present section and critical surface. */
export type FactorWith = (inputs: Input[]) => number | null;

/** Changes one input at a time from `before` to `now`. Null unless both have a factor. */
export function explainChange(
  before: Assessment,
  now: Assessment,
  factorWith: FactorWith,
): FactorChange | null {
  if (before.factorOfSafety === null || now.factorOfSafety === null) return null;
  const by = now.factorOfSafety - before.factorOfSafety;
  const read = partsOf(before.inputs, now.inputs, factorWith);
  const kind = before.revision !== now.revision ? "revision" : now.surface ? "surface" : "other";
  const parts: ChangeShare[] = [...read, { kind, effect: by - sum(read, ({ effect }) => effect) }];
  const doubtful = now.doubts.filter((one) => one.standing === "doubtful");
  const missing = now.doubts.filter(
    ({ standing, silent }) => standing === "missing" && (silent || hasRange(now)),
  );
  return {
    since: before.time,
    by,
    parts: parts.sort((a, b) => Math.abs(b.effect) - Math.abs(a.effect)),
    doubtful: doubtful.map(({ instrument }) => instrument),
    doubted: before.doubts.flatMap(({ instrument, standing }) =>
      standing === "doubtful" && !doubtful.some((one) => one.instrument === instrument)
        ? instrument
        : [],
    ),
    missing: missing.map(({ instrument }) => instrument),
  };
}

/** Inputs that went are taken away last, so that each step still has water to analyse. */
function partsOf(before: Input[], now: Input[], factorWith: FactorWith): ChangeShare[] {
  let water = before;
  let factor = factorWith(water);
  const ids = new Set([...now, ...before].map(({ instrument }) => instrument));
  return [...ids].flatMap((id) => {
    const [was, is] = [before, now].map((inputs) => inputs.find((one) => one.instrument === id));
    if (was?.level === is?.level && was?.dry === is?.dry) return [];
    water = [...water.filter(({ instrument }) => instrument !== id), ...(is ? [is] : [])];
    const next = factorWith(water);
    const effect = factor === null || next === null ? 0 : next - factor;
    factor = next;
    const part = { instrument: id, isRiver: (is ?? was)?.station === undefined, effect };
    if (was && is) return { ...part, kind: "moved", rise: is.level - was.level };
    return { ...part, kind: is ? "came" : "went" };
  });
}

const MOST_NAMED = 3;
/** A change smaller than this needs a third decimal before its parts show. */
const SMALL = 0.05;

/** "Down 0.06 since 17 Dec: the river fell 2.1 ft (−0.04), and SV7 rose 0.8 ft (−0.02)." */
export function describeChange(change: FactorChange, since: string, unit: string): string {
  const { by, doubtful, doubted, missing } = change;
  const decimals = Math.abs(by) < SMALL ? 3 : 2;
  const scale = 10 ** decimals;
  const total = Math.round(scale * by);
  const size = formatNumber(Math.abs(total) / scale, decimals);
  const isUnsure = doubtful.length + missing.length > 0;
  const [up, same] = isUnsure ? ["Apparently up", "Apparently unchanged"] : ["Up", "No change"];
  // A doubtful turn for the worse is not played down, but a fall may be only part of the story.
  const down = missing.length > 0 ? "Apparently down" : "Down";
  const way = total === 0 ? same : `${total < 0 ? down : up} ${size}`;
  const clauses = roundedParts(change, scale).map(
    (part) => `${describeCause(part, unit)} (${formatChange(part.effect / scale, decimals)})`,
  );
  const causes = clauses.length > 0 ? `: ${listed(clauses, ", and ")}` : "";
  return [
    `${way} since ${since}${causes}.`,
    doubtful.length > 0 && `This rests on a doubtful reading of ${listed(doubtful.map(nameOf))}.`,
    doubted.length > 0 &&
      `At that time, the reading of ${listed(doubted.map(nameOf))} was in doubt.`,
    missing.length > 0 &&
      `It leaves out any change since ${listed(missing.map(nameOf))} last gave a reading.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * In whole steps of the last decimal, which still add up.
 * A change to the model is named however little it did.
 */
function roundedParts({ by, parts }: FactorChange, scale: number): ChangeShare[] {
  const steps = (value: number): number => Math.round(scale * value);
  const isNamed = ({ kind, effect }: ChangeShare, index: number): boolean =>
    ["revision", "came", "went"].includes(kind) ||
    (kind !== "other" && index < MOST_NAMED && steps(effect) !== 0);
  const others = sum(parts, (part, index) => (isNamed(part, index) ? 0 : part.effect));
  const shown: ChangeShare[] = parts.filter(isNamed);
  if (steps(others) !== 0 || (shown.length === 0 && steps(by) !== 0)) {
    shown.push({ kind: "other", effect: others });
  }
  const rounded = shown.map((part) => ({ ...part, effect: steps(part.effect) }));
  if (rounded.length > 0) rounded[0].effect += steps(by) - sum(rounded, (one) => one.effect);
  return rounded;
}

const OTHER_CAUSES = {
  revision: "the section was revised",
  surface: "the critical surface moved",
  other: "other changes made up the rest",
};

function describeCause(cause: Cause, unit: string): string {
  if (!("instrument" in cause)) return OTHER_CAUSES[cause.kind];
  const name = cause.isRiver ? "the river" : cause.instrument;
  if (cause.kind !== "moved") {
    return `${name} ${cause.kind === "came" ? "began to count" : "no longer counts"}`;
  }
  const size = Math.abs(cause.rise);
  const amount = formatNumber(size, unit === "m" || size < 0.1 ? 2 : 1);
  return `${name} ${cause.rise > 0 ? "rose" : "fell"} ${amount}\u00a0${unit}`;
}

function listed(items: string[], and = " and "): string {
  return [items.slice(0, -1).join(", "), ...items.slice(-1)].filter(Boolean).join(and);
}
