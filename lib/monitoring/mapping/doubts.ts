/** Signs that readings are in another unit, on another datum or from another instrument. In SI. */
import { median } from "d3-array";
import { formatCount, formatQuantity } from "@/lib/common/format";
import { fromSi, type UnitSystem, unitOf } from "@/lib/common/units";
import { type Gauge, isPiezometer, levelQuantity } from "@/lib/monitoring/instruments/instrument";
import { type Flag, FLAG_MEANINGS } from "@/lib/monitoring/instruments/readings/reading";
import type { Point } from "./report";

export interface MappingContext {
  units: UnitSystem;
  /** The elevations of the ground in the sections that the gauge is in. */
  ground: number[];
  /** A stored level next to the file's, if there is one. */
  neighbour?: number;
}

/** In metres. Floods and artesian heads are real, so these catch only what is far out. */
const ABOVE_THE_BANK = 10;
const BELOW_THE_BANK = 10;
const BELOW_THE_TIP = 2;
const FROM_THE_RECORD = 5;

const CHECK = "Check the instrument, the unit and the datum.";

export function flagWarnings(counts: ReadonlyMap<Flag, number>): string[] {
  return [...counts].map(
    ([flag, count]) => `${formatCount(count, "reading")}: ${FLAG_MEANINGS[flag]}.`,
  );
}

export function levelWarnings(gauge: Gauge, points: Point[], around: MappingContext): string[] {
  const usual = median(points, ({ value }) => value);
  if (usual === undefined || levelQuantity(gauge) !== "length") return [];
  const length = (metres: number): string =>
    formatQuantity(fromSi(around.units)(metres, "length"), unitOf("length", around.units), 1);
  const far = (distance: number, where: string): string[] => [
    `These come to about ${length(usual)}, which is ${length(distance)} ${where}. ${CHECK}`,
  ];
  const { ground, neighbour } = around;
  if (isPiezometer(gauge) && usual < gauge.tipElevation - BELOW_THE_TIP) {
    return far(gauge.tipElevation - usual, "below the tip");
  }
  if (ground.length > 0) {
    const [lowest, highest] = [Math.min(...ground), Math.max(...ground)];
    if (usual > highest + ABOVE_THE_BANK) return far(usual - highest, "above the top of the bank");
    if (usual < lowest - BELOW_THE_BANK) return far(lowest - usual, "below the lowest ground");
  }
  if (neighbour === undefined) return [];
  const nearest = Math.min(...points.map(({ value }) => Math.abs(value - neighbour)));
  return nearest > FROM_THE_RECORD
    ? far(Math.abs(usual - neighbour), "from the nearest stored reading")
    : [];
}
