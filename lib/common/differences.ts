import { fieldName } from "./errors";
import { isSame } from "./same";

function* leaves(value: unknown, path: PropertyKey[] = []): Generator<[string, string]> {
  const isLeaf = typeof value !== "object" || value === null;
  if (isLeaf || (Array.isArray(value) && value.every((item) => typeof item !== "object"))) {
    if (value != null)
      yield [fieldName(path), Array.isArray(value) ? value.join(", ") : String(value)];
    return;
  }
  const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
  for (const [key, item] of entries) yield* leaves(item, [...path, key]);
}

/** An audit entry's detail, a field a line. Where it has `before` and `after`, only what changed. */
export function describeDetail(detail: unknown): string[] {
  const { before, after } = (detail ?? {}) as { before?: unknown; after?: unknown };
  if (!before || !after) {
    return [...leaves(before ?? after ?? detail ?? undefined)].map(
      ([field, text]) => `${field}: ${text}`,
    );
  }
  const [old, now] = [new Map(leaves(before)), new Map(leaves(after))];
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((field) => old.get(field) !== now.get(field))
    .map((field) => `${field}: ${old.get(field) ?? "none"} → ${now.get(field) ?? "none"}`);
}

/** The names of a part's own fields that an edit changed. */
export function changedFields({
  before = {},
  after = {},
}: {
  before?: object;
  after?: object;
}): string[] {
  return Object.keys({ ...before, ...after }).filter(
    (key) => !isSame(Reflect.get(before, key), Reflect.get(after, key)),
  );
}
