/** What can be drawn of a draft, in which any number may be half typed. */
import { range } from "d3-array";
import type { Geometry } from "@/components/shared/section/scene";
import { asLine } from "@/lib/analysis/stability/model/line";
import {
  LIMITS,
  type Line,
  type Load,
  type Point,
  type Surface,
} from "@/lib/analysis/stability/model/model";
import type { Section } from "@/lib/monitoring/site/section";

/** Drops the noise of arithmetic, so that 0.1 + 0.2 is saved as 0.3. */
export function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

export function isSound(numbers: readonly number[]): boolean {
  return numbers.every((value) => Math.abs(value) <= LIMITS.coordinate);
}

export function soundPoints(points: readonly Point[]): Line {
  return points.filter(isSound).sort((a, b) => a[0] - b[0]);
}

export function isDrawable(ground: Line): boolean {
  return ground.some(([x]) => x !== ground[0][0]);
}

/** Null until there is ground to draw. */
export function sketchOf(section: Section): (Geometry & { loads: Load[] }) | null {
  const ground = soundPoints(section.ground);
  if (!isDrawable(ground)) return null;
  const base = soundPoints(asLine(section.base));
  const outOfSight: Line = [[0, -LIMITS.coordinate]];
  const shown = (line: Line): Line => (line.length > 0 ? line : outOfSight);
  return {
    ground,
    base: shown(base),
    layers: section.layers.map(({ name, top = [] }) => ({ name, top: shown(soundPoints(top)) })),
    loads: (section.loads ?? []).filter(({ from, to }) => from < to && isSound([from, to])),
    riverSide: section.riverSide,
  };
}

/** A given surface as it is defined, before the engine has trimmed it to the ground. */
export function outlineOf(surface: Surface): Point[] {
  if ("polyline" in surface) return surface.polyline.filter(isSound);
  if (!("circle" in surface)) return [];
  const { x, y, radius } = surface.circle;
  const angles = range(65).map((i) => (Math.PI * i) / 64);
  return angles
    .map((angle): Point => [x - radius * Math.cos(angle), y - radius * Math.sin(angle)])
    .filter(isSound);
}
