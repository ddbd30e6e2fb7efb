const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Reads a typed number, with a decimal point or a decimal comma; null if it is not one.
 * A comma is always the decimal mark, so text with thousands separators ("1,234.5") is refused.
 */
export function parseDecimal(text: string): number | null {
  const plain = text.trim().replace(/[−–]/g, "-").replace(",", ".");
  if (!DECIMAL.test(plain)) return null;
  const value = Number(plain);
  return Number.isFinite(value) ? value : null;
}

/** What a number holds while its box is empty or unreadable. No schema accepts it. */
export const BLANK = NaN;
