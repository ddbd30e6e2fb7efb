/** Far above the rounding of a conversion to SI and back, and far below any real change. */
const ROUNDING = 1e-10;

/** Whether two pieces of plain data are equal, but for rounding and fields that are undefined. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) <= ROUNDING * Math.abs(a);
  }
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}
