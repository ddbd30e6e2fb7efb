/**
 * A place in a draft, for a control to read and write. Each write copies the draft around that one
 * place, so a field that no control shows is never lost.
 */
import type { FieldProblem } from "@/lib/common/errors";

export interface Slot<T> {
  value: T;
  /** Its path in the draft, as refusals write it: `layers[1].cohesion`. */
  field: string;
  /** Those of the whole draft. */
  problems: readonly FieldProblem[];
  /** `typedIn` names the box, so that a run of keystrokes can be undone as one. */
  set(value: T, typedIn?: string): void;
}

function replaced<T extends object>(whole: T, key: keyof T, value: unknown): T {
  if (Array.isArray(whole)) return whole.with(Number(key), value) as T;
  const copy = { ...whole, [key]: value };
  if (value === undefined) Reflect.deleteProperty(copy, key);
  return copy;
}

export function at<T extends object, K extends keyof T>(slot: Slot<T>, key: K): Slot<T[K]> {
  const step = typeof key === "number" ? `[${key}]` : `${slot.field && "."}${String(key)}`;
  return {
    value: slot.value[key],
    field: slot.field + step,
    problems: slot.problems,
    set: (value, typedIn) => slot.set(replaced(slot.value, key, value), typedIn),
  };
}

/** An optional list or group that reads as empty while absent, and goes again once emptied. */
export function orEmpty<T extends object>(slot: Slot<T | undefined>, empty: NoInfer<T>): Slot<T> {
  return {
    ...slot,
    value: slot.value ?? empty,
    set: (value, typedIn) => slot.set(Object.keys(value).length > 0 ? value : undefined, typedIn),
  };
}

/** The slot, if it holds that branch of a union. */
export function holding<T, Branch extends T>(
  slot: Slot<T>,
  test: (value: T) => value is Branch,
): Slot<Branch> | undefined {
  return test(slot.value) ? { ...slot, value: slot.value } : undefined;
}

function isWithin(field: string, outer: string): boolean {
  return field === outer || field.startsWith(`${outer}.`) || field.startsWith(`${outer}[`);
}

/** What is wrong with this very place, rather than with something in it. */
export function errorOf({ field, problems }: Slot<unknown>): string | undefined {
  return problems.find((problem) => problem.field === field)?.message;
}

export function hasProblems({ field, problems }: Slot<unknown>): boolean {
  return problems.some((problem) => isWithin(problem.field, field));
}
