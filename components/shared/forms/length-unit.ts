const NAMES = [/\b(?:ft|feet|foot)\b/i, /\b(?:m|met(?:re|er)s?)\b/i];

/** The one unit that pasted headings name, as in "Depth (feet)" or "Elev_m". */
export function lengthUnitIn(headings: string): "m" | "ft" | undefined {
  const [feet, metres] = NAMES.map((name) => name.test(headings.replaceAll("_", " ")));
  if (feet === metres) return undefined;
  return feet ? "ft" : "m";
}
