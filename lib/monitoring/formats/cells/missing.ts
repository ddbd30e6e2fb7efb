import type { ReadingState } from "../result/types";

const STATES: [ReadingState, RegExp][] = [
  ["dry", /^(?:(?:well|pipe|hole) )?(?:dry|sec|trocken)\b(?! ?(?:weather|day))/i],
  ["frozen", /^(?:(?:well|pipe) )?(?:frozen|iced?|gel[eé]|glace)(?!\p{L})/iu],
  ["submerged", /^(?:(?:well|pipe) )?(?:submerged|flooded|under ?water|submergé)(?!\p{L})/iu],
];

const NO_READING =
  /^(?:[-–—*?.]*|[+-]?(?:nan|inf(?:inity)?)|n[/.]?[adrm]\.?|#n\/a|null|none|missing|no (?:data|reading)|not read)$/i;

/** Campbell's -7999, and four or more nines below zero, such as -9999 or -99999.9. */
const MISSING_CODE = /^-(?:7999|9{4,}(?:\.9+)?)$/;
/** Instruments write an overload as the largest number they have, such as 9.9e37. */
const OVERLOAD = 1e20;

/** Codes that can also be readings: a vibrating wire may well stand at 7999 digits. */
const POSSIBLE_CODES = new Set([
  7999, 6999, -6999, 9999, 99999, 999999, -999, -999.9, -999.99, -999.25, 9999.9, 9999.99, -32767,
  -32768,
]);

export function stateNamedBy(text: string): ReadingState | undefined {
  return STATES.find(([, words]) => words.test(text))?.[0];
}

/** Whether the text is one of the usual ways to write that there is no reading. */
export function saysNoReading(text: string): boolean {
  return NO_READING.test(text);
}

export function isMissingCode(value: number): boolean {
  return Math.abs(value) >= OVERLOAD || (value <= -7999 && MISSING_CODE.test(String(value)));
}

export function isPossibleCode(value: number): boolean {
  return POSSIBLE_CODES.has(value);
}
