/** From heads at points to a piezometric line. Any one unit of length will do. */
import {
  clipLine,
  elevationAt,
  lowerEnvelope,
  mirrorLine,
  upperEnvelope,
} from "@/lib/analysis/stability/model/line";
import type { Line, Point } from "@/lib/analysis/stability/model/model";

export interface Bank {
  ground: Line;
  riverSide: "left" | "right";
  /** Where the bank meets the river. Without it, the water table only follows the ground down. */
  toe?: number;
  /** Without it, the water stands at the ground at the toe. */
  riverLevel?: number;
}

/**
 * The line through `[station, head]` points: straight between them, level landward of the first,
 * and at river level beyond the toe. Heads above the ground are real and are not capped.
 */
export function piezometricLine(heads: readonly Point[], bank: Bank): Line {
  if (bank.riverSide === "right") return towardsTheRight(heads, bank);
  const mirrored = { ...bank, ground: mirrorLine(bank.ground), toe: bank.toe && -bank.toe };
  return mirrorLine(towardsTheRight(mirrorLine([...heads]), mirrored));
}

function towardsTheRight(heads: readonly Point[], { ground, toe, riverLevel }: Bank): Line {
  const points = highestAtEachStation(heads);
  const last = points[points.length - 1];
  if (toe === undefined) {
    const end = ground[ground.length - 1][0];
    if (last[0] >= end) return points;
    return [...points, ...beyond(last, clipLine(lowerEnvelope([last], ground), last[0], end))];
  }
  const river: Point = [toe, riverLevel ?? elevationAt(ground, toe)];
  if (last[0] >= toe) return [...clipLine(points, Math.min(points[0][0], toe), toe), river];

  const straight: Line = [last, river];
  const downTheFace = lowerEnvelope([last], upperEnvelope(ground, [river]));
  const face = clipLine(upperEnvelope(straight, downTheFace), last[0], toe);
  return withoutRepeats([...points, ...face, river]);
}

function beyond(start: Point, line: Line): Line {
  return withoutRepeats([start, ...line]).slice(1);
}

function withoutRepeats(line: Line): Line {
  return line.filter(([x, y], i) => i === 0 || x !== line[i - 1][0] || y !== line[i - 1][1]);
}

/** Of two tips at one station, the higher head is the safe one to draw. */
function highestAtEachStation(heads: readonly Point[]): Line {
  return heads
    .toSorted((a, b) => a[0] - b[0] || b[1] - a[1])
    .filter(([station], i, sorted) => i === 0 || station !== sorted[i - 1][0]);
}
