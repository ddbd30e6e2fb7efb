import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { FormatError } from "../result/errors";
import { LIMITS, megabytes } from "../result/limits";

/** Deflate expands at most a thousandfold, so no step unpacks much past the limit. */
const BYTES_PER_STEP = 16_384;
const MOST_PARTS = 10_000;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

function checkSize(unpacked: number, parts: number): void {
  if (unpacked <= LIMITS.unpackedBytes && parts <= MOST_PARTS) return;
  const limit = parts > MOST_PARTS ? `${MOST_PARTS} parts` : megabytes(LIMITS.unpackedBytes);
  throw new FormatError(`The workbook unpacks to more than the limit of ${limit}. Save it as CSV.`);
}

function checkDirectory(bytes: Uint8Array): void {
  let unpacked = 0;
  const names: string[] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      checkSize((unpacked += originalSize), names.push(name));
      return false;
    },
  });
  if (names.some((name) => name.endsWith("workbook.xml"))) return;
  throw new FormatError(
    "This is an archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.",
  );
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** A workbook's XML parts by name. Sizes are counted while unpacking, as a directory can lie. */
export function unpackWorkbook(bytes: Uint8Array): Record<string, Uint8Array> {
  checkDirectory(bytes);
  const parts: Record<string, Uint8Array> = {};
  let unpacked = 0;
  let count = 0;
  const archive = new Unzip((file) => {
    checkSize(unpacked, ++count);
    if (!/\.(?:xml|rels)$/.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      checkSize((unpacked += piece.length), count);
      pieces.push(piece);
      if (isLast) parts[file.name] = joined(pieces.splice(0));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += BYTES_PER_STEP) {
    archive.push(bytes.subarray(at, at + BYTES_PER_STEP), at + BYTES_PER_STEP >= bytes.length);
  }
  return parts;
}
