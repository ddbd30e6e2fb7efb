import { numberText } from "../cells/number";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What lies at the end of a path of keys, if anything does. */
export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

/** A list, or a lone item as a list of one. */
export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null ? [] : [value];
}

/** A JSON value as the text of a cell. A list is shown one level deep, and is never a number. */
export function textOf(value: unknown): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object" || value === null) return String(value ?? "").trim();
  return `[${Object.values(value)
    .filter((item) => typeof item !== "object")
    .join(" ")}]`;
}

/** The properties of each feature of a GeoJSON collection, or of a lone feature. */
export function featuresOf(json: unknown): JsonObject[] | undefined {
  const features = at(json, "type") === "Feature" ? [json] : at(json, "features");
  if (!Array.isArray(features)) return undefined;
  return features
    .map((feature) => at(feature, "properties"))
    .map((found) => (isObject(found) ? found : {}));
}
