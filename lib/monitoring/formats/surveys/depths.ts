import { checksum } from "@/lib/monitoring/instruments/survey/deviation";
import { isMissingCode, isPossibleCode } from "../cells/missing";
import type { NumberReader } from "../cells/number";
import { FormatError, quoted } from "../result/errors";
import type { ProblemList } from "../result/problems";
import type { Row } from "../source/grid";

export interface DepthReading {
  line: number;
  depth: number;
  faces: number[];
}

const FIELDS = ["depth", "A0", "A180", "B0", "B180"];

/** A tilted casing can read -9999, but then the opposite face reads about 9999. */
function isCode(face: number, opposite: number): boolean {
  const looksLikeCode = isMissingCode(face) || isPossibleCode(face);
  return (
    looksLikeCode && !(Math.abs(checksum(face, opposite)) < Math.abs(face) / 2 && face !== opposite)
  );
}

/** A row whose B axis is unreadable keeps its A axis, which is the one that points downslope. */
export function readLevels(
  rows: Row[],
  readNumber: NumberReader,
  problems: ProblemList,
): DepthReading[] {
  const width = rows.some(({ cells }) => cells[3] || cells[4]) ? 5 : 3;
  return rows.flatMap(({ line, cells }) => {
    if (cells.length > FIELDS.length) {
      problems.add(line, "Skipped: the row has more fields than the table has columns.");
      return [];
    }
    const numbers = FIELDS.slice(0, width).map((_, i) => readNumber(cells[i] ?? "", line));
    const bad = numbers.findIndex(
      (number, i) =>
        Number.isNaN(number) || (i > 0 && isCode(number, numbers[i % 2 ? i + 1 : i - 1])),
    );
    const [depth, ...faces] = numbers;
    if (bad < 0) return [{ line, depth, faces }];
    const keepsA = bad >= FIELDS.indexOf("B0");
    const cause = `${quoted(cells[bad] ?? "")} is not a reading of ${FIELDS[bad]}`;
    problems.add(line, `Skipped${keepsA ? " the B axis" : ""}: ${cause}.`);
    return keepsA ? [{ line, depth, faces: faces.slice(0, 2) }] : [];
  });
}

/** Shallowest first, once each. Some readouts write depths as negative numbers. */
export function inDepthOrder(levels: DepthReading[]): DepthReading[] {
  const above = levels.find(({ depth }) => depth < 0);
  if (above && levels.some(({ depth }) => depth > 0)) {
    throw new FormatError("The survey has both negative and positive depths.", {
      line: above.line,
    });
  }
  const sorted = levels
    .map((level) => ({ ...level, depth: Math.abs(level.depth) }))
    .sort((a, b) => a.depth - b.depth);
  return sorted.filter(({ line, depth, faces }, i) => {
    const previous = sorted[i - 1];
    if (previous?.depth !== depth) return true;
    if (previous.faces.join() === faces.join()) return false;
    throw new FormatError(
      `Depth ${depth} has different readings here and on line ${previous.line}.`,
      { line },
    );
  });
}

/** The commonest step between depths, so that a missing or an extra depth does not change it. */
export function usualStep(levels: DepthReading[]): number | undefined {
  const counts = new Map<number, number>();
  for (let i = 1; i < levels.length; i++) {
    const step = Number((levels[i].depth - levels[i - 1].depth).toFixed(6));
    counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  const [usual] = [...counts].sort(([a, countA], [b, countB]) => countB - countA || a - b);
  return usual?.[0];
}
