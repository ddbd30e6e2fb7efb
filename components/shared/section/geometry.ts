import { soilColor } from "@/components/shared/charts/colors";
import { asLine, elevationAt } from "@/lib/analysis/stability/model/line";
import type { Line } from "@/lib/analysis/stability/model/model";
import { flood } from "@/lib/analysis/stability/section/river";
import type { Bounds } from "./frame";
import type { Geometry } from "./scene";

/** The stretches of a window in which the river stands, by the engine's own rule. */
export function riverReaches(scene: Geometry, { left, right }: Bounds): [number, number][] {
  const { ground, riverSide, piezometricLine } = scene;
  return flood({ ground, riverSide, piezometricLine, riverLevel: scene.riverLevel ?? undefined })
    .reaches.map(([from, to]): [number, number] => [Math.max(from, left), Math.min(to, right)])
    .filter(([from, to]) => from < to);
}

export interface Stratum {
  label: string;
  color: string;
  top: number;
  bottom: number;
  /** Its place in `layers`; the base has none. */
  layer?: number;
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
    layer: index,
    top,
    bottom: Math.max(base, ...tops.slice(index + 1)),
  }));
  return [
    ...soils.filter(({ top, bottom }) => top > bottom),
    { ...BASE, top: base, bottom: -Infinity },
  ];
}
