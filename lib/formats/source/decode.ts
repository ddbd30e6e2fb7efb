import { FormatError } from "../errors";
import type { Problem } from "../types";

const SNIFFED_BYTES = 2000;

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

/** Drops byte-order marks, the padding a logger leaves at the end, and a pasted code fence. */
function tidy(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  const tidied = text
    .slice(0, end)
    .replace(/^(?:\ufeff|ï»¿)+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
  if (tidied.slice(0, SNIFFED_BYTES).includes("\0")) {
    throw new FormatError("This is a binary file, not text or an xlsx workbook.");
  }
  return tidied.startsWith("```") ? tidied.replace(/^```.*$/gm, "") : tidied;
}

/** The file's text, with "\n" for every kind of line end. */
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
    ? new TextDecoder(given).decode(bytes)
    : (decodeStrictly(bytes, "utf-8") ?? (declared && decodeStrictly(bytes, declared)));
  if (certain !== undefined) return { text: tidy(certain), problems: [] };

  const text = tidy(new TextDecoder("windows-1252").decode(bytes));
  // Western text has its accents one or two at a time; other scripts come out as long runs.
  const garbled = text.search(/[\u0080-\uffff]{3}/);
  if (garbled < 0) return { text, problems: [] };
  const message = "Read as Windows-1252. If names look wrong, give the code page with --encoding.";
  return { text, problems: [{ line: text.slice(0, garbled).split("\n").length, message }] };
}
