import { FormatError } from "../result/errors";
import type { Problem } from "../result/types";

const SNIFFED_BYTES = 2000;
const MOST_CONTROL_CODES = 8;

const OTHER_FILES: [string, string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV",
  ],
  ["%PDF", "a PDF. Copy its table into a spreadsheet"],
  ["\x1f\x8b", "compressed. Unpack it first"],
  ['"TOB', "a binary Campbell table. Convert it to TOA5"],
  ["HOBO\x88", "a binary HOBO file. Export it as CSV"],
];

function markedEncoding(start: string): string | undefined {
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  // In UTF-16, every other byte of Latin text is zero.
  if (/^(?:[^\0]\0){4}/.test(start)) return "utf-16le";
  if (/^(?:\0[^\0]){4}/.test(start)) return "utf-16be";
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Windows-1252 from 0x80 to 0x9f, which Node 20 decodes as control codes. */
const WINDOWS_EXTRAS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
/** The UTF-8 of Western letters and signs, as left in a file that two programs have written to. */
const STRAY_UTF8 = /[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80-\xbf]{2}/g;

function decodeWestern(bytes: Uint8Array): string {
  const asBytes = (text: string): Uint8Array => Uint8Array.from(text, (one) => one.charCodeAt(0));
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(STRAY_UTF8, (text) => new TextDecoder().decode(asBytes(text)))
    .replace(/[\x80-\x9f]/g, (one) => WINDOWS_EXTRAS[one.charCodeAt(0) - 0x80]);
}

function decodeAs(bytes: Uint8Array, label: string): string {
  const decoder = new TextDecoder(label);
  return decoder.encoding === "windows-1252" ? decodeWestern(bytes) : decoder.decode(bytes);
}

/** Makes text that looks the same be the same: spaces, invisible marks, accents and widths. */
export function tidyCharacters(text: string): string {
  return text
    .replace(/[\0\u00a0\u2009\u202f]/g, " ")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/[a-z][\u0300-\u036f]+/gi, (letter) => letter.normalize())
    .replace(/[\uff08\uff09\uff10-\uff19\uff21-\uff3a\uff41-\uff5a]/g, (wide) =>
      wide.normalize("NFKC"),
    );
}

/** Drops byte-order marks, the padding a logger leaves at the end, and a pasted code fence. */
function tidy(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  const controls = text.slice(0, Math.min(end, SNIFFED_BYTES)).match(/[^\P{Cc}\s\0]/gu) ?? [];
  if (controls.length > MOST_CONTROL_CODES) {
    throw new FormatError("This is a binary file, not text or an xlsx workbook.");
  }
  // CR LF stays as it is, because replacing it would take several copies of a long file.
  const tidied = tidyCharacters(text.slice(0, end))
    .replace(/^(?:ï»¿)+/, "")
    .replace(/\r\r\n|\r(?!\n)/g, "\n");
  return tidied.startsWith("```") ? tidied.replace(/^```.*$/gm, "") : tidied;
}

/** The file's text, with every line ending in LF or CR LF. */
export function decode(
  bytes: Uint8Array,
  encoding?: string,
): { text: string; problems: Problem[] } {
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  const other = OTHER_FILES.find(([signature]) => start.startsWith(signature));
  if (other) throw new FormatError(`This file is ${other[1]}.`);

  const given = markedEncoding(start) ?? encoding;
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];
  const certain = given
    ? decodeAs(bytes, given)
    : (decodeStrictly(bytes, "utf-8") ?? (declared && decodeStrictly(bytes, declared)));
  if (certain !== undefined) return { text: tidy(certain), problems: [] };

  const text = tidy(decodeWestern(bytes));
  // Western text has its accents one or two at a time; other scripts come out as long runs.
  const garbled = text.search(/[\u0080-\uffff]{3}/);
  if (garbled < 0) return { text, problems: [] };
  const message = "Read as Windows-1252. If names look wrong, give the code page with --encoding.";
  return { text, problems: [{ line: text.slice(0, garbled).split("\n").length, message }] };
}
