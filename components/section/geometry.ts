import { soilColor } from "@/components/charts/colors";
import { asLine, elevationAt, mirrorLine } from "@/lib/stability/line";
import type { Line } from "@/lib/stability/model";
import type { Geometry } from "./scene";

/** The end of the section that is open to the river: the lower one, unless it is stated. */
export function riverSideOf({ ground, riverSide }: Geometry): "left" | "right" {
  return riverSide ?? (ground[0][1] < ground[ground.length - 1][1] ? "left" : "right");
}

/** Where water that comes from the right first meets ground as high as itself. */
function shoreFromRight(ground: Line, level: number): number | null {
  const wet = ground.findLastIndex(([, y]) => y < level);
  if (wet < 0) return null;
  const dry = ground.findLastIndex(([, y], i) => i < wet && y >= level);
  if (dry < 0) return -Infinity;
  const [[x0, y0], [x1, y1]] = [ground[dry], ground[dry + 1]];
  return x0 + ((x1 - x0) * (y0 - level)) / (y0 - y1);
}

/** The stations between which the river stands. A hollow behind a dyke stays dry. */
export function riverReach(geometry: Geometry): [number, number] | null {
  const { ground, riverLevel } = geometry;
  if (riverLevel == null) return null;
  const fromLeft = riverSideOf(geometry) === "left";
  const shore = shoreFromRight(fromLeft ? mirrorLine(ground) : ground, riverLevel);
  if (shore === null) return null;
  return fromLeft ? [-Infinity, -shore] : [shore, Infinity];
}

export interface Stratum {
  label: string;
  color: string;
  top: number;
  bottom: number;
}

export const BASE = { label: "Firm base", color: "var(--color-bedrock)" };

export function layerName({ layers }: Geometry, index: number): string {
  return layers[index].name || `Layer ${index + 1}`;
}

/** What a borehole at a station would pass through, from the top down, ending in the base. */
export function strataAt(geometry: Geometry, station: number): Stratum[] {
  const ground = elevationAt(geometry.ground, station);
  const level = (line?: Line): number =>
    line?.length ? Math.min(ground, elevationAt(line, station)) : ground;
  const tops = geometry.layers.map(({ top }, index) => (index === 0 ? ground : level(top)));
  const base = level(asLine(geometry.base));
  const soils = tops.map((top, index) => ({
    label: layerName(geometry, index),
    color: soilColor(index),
    top,
    bottom: Math.max(base, ...tops.slice(index + 1)),
  }));
  return [
    ...soils.filter(({ top, bottom }) => top > bottom),
    { ...BASE, top: base, bottom: -Infinity },
  ];
}
