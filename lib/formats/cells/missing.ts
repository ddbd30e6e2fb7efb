import type { ReadingState } from "../types";

const STATES: [ReadingState, RegExp][] = [
  ["dry", /^(?:(?:well|pipe|hole) )?(?:dry|sec|trocken)\b(?! ?(?:weather|day))/i],
  ["frozen", /^(?:(?:well|pipe) )?(?:frozen|iced?|gel[eé]|glace)(?!\p{L})/iu],
  ["submerged", /^(?:(?:well|pipe) )?(?:submerged|flooded|under ?water|submergé)(?!\p{L})/iu],
];

const NO_READING =
  /^(?:[-–—*?.]*|[+-]?(?:nan|inf(?:inity)?)|n[/.]?[adrm]\.?|#n\/a|null|none|missing|no (?:data|reading)|not read)$/i;

const MISSING_CODES = new Set([
  -7999, -9999, -9999.9, -9999.99, -99999, -99999.9, -999999, -9999999,
]);

/** Codes that can also be readings: a vibrating wire may well stand at 7999 digits. */
const POSSIBLE_CODES = new Set([
  7999, 6999, -6999, 9999, 99999, 999999, -999, -999.9, -999.99, -999.25,
]);

export function stateNamedBy(text: string): ReadingState | undefined {
  return STATES.find(([, words]) => words.test(text))?.[0];
}

/** Whether the text is one of the usual ways to write that there is no reading. */
export function saysNoReading(text: string): boolean {
  return NO_READING.test(text);
}

export function isMissingCode(value: number): boolean {
  return MISSING_CODES.has(value);
}

export function isPossibleCode(value: number): boolean {
  return POSSIBLE_CODES.has(value);
}
