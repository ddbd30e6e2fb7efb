import { range } from "d3-array";
import type { ReactElement } from "react";
import { INK, MUTED } from "@/components/shared/charts/colors";
import { DASHES } from "@/components/shared/charts/legend";
import { statusColor } from "@/components/shared/ui/status";
import { clipLine, elevationAt, extent } from "@/lib/analysis/stability/model/line";
import type { Load } from "@/lib/analysis/stability/model/model";
import type { DrawingFrame, PartProps } from "./frame";
import type { DrawnSurface, Scene } from "./scene";

export const THRUST_COLOR = "var(--color-series-5)";
export const LOAD_HEIGHT = 14;

export function surfaceColor({ status }: DrawnSurface): string {
  return status ? statusColor(status, "mark") : INK;
}

export function drawnSurfaces({ surfaces = [] }: Scene): DrawnSurface[] {
  return surfaces
    .filter(({ trace }) => trace.length > 1)
    .sort((a, b) => Number(a.secondary ?? false) - Number(b.secondary ?? false));
}

/** The sliding masses, their slip surfaces, and the slices and line of thrust of the first. */
export function Surfaces({ scene, frame: { path } }: PartProps): ReactElement {
  const { ground, slices = [], lineOfThrust = [] } = scene;
  const surfaces = drawnSurfaces(scene);
  const sides = (surfaces.length > 0 ? slices.slice(1) : []).map(({ left }) =>
    path([ground, surfaces[0].trace].map((line) => [left, elevationAt(line, left)])),
  );
  return (
    <g fill="none" strokeLinejoin="round" data-part="surfaces">
      <path d={sides.join("")} stroke={INK} strokeOpacity={0.3} strokeWidth={0.7} />
      {surfaces.toReversed().map((surface, index) => {
        const { trace, secondary } = surface;
        const color = surfaceColor(surface);
        const mass = [...trace, ...clipLine(ground, ...extent(trace)).reverse()];
        return secondary ? (
          <path
            key={index}
            d={path(trace)}
            stroke={color}
            strokeWidth={1.5}
            strokeDasharray="7 4"
          />
        ) : (
          <g key={index}>
            <path d={path(mass)} fill={color} fillOpacity={surface.status ? 0.13 : 0.07} />
            <path d={path(trace)} stroke={color} strokeWidth={2.8} strokeLinecap="round" />
          </g>
        );
      })}
      <path
        d={path(lineOfThrust)}
        stroke={THRUST_COLOR}
        strokeWidth={2}
        strokeLinecap="round"
        strokeDasharray={DASHES.dotted}
      />
    </g>
  );
}

/** The stations of a load that are in view. */
export function visibleLoad({ from, to }: Load, { window }: DrawingFrame): [number, number] | null {
  const [left, right] = [Math.max(from, window.left), Math.min(to, window.right)];
  return left < right ? [left, right] : null;
}

export function Loads({ scene: { loads = [], ground }, frame }: PartProps): ReactElement {
  const { x, y, path } = frame;
  return (
    <g fill="none" stroke={MUTED} strokeWidth={1.2}>
      {loads.map((load, index) => {
        const reach = visibleLoad(load, frame);
        if (!reach) return null;
        const [from, to] = reach;
        const gaps = Math.max(1, Math.round((x(to) - x(from)) / 12));
        const arrows = range(gaps + 1).map((i) => {
          const station = from + ((to - from) * i) / gaps;
          const foot = y(elevationAt(ground, station));
          return `M${x(station)},${foot}v${LOAD_HEIGHT - 1}m-2.5-4l2.5 4l2.5-4`;
        });
        const d = path(clipLine(ground, from, to)) + arrows.join("");
        return <path key={index} d={d} transform={`translate(0 ${-LOAD_HEIGHT})`} />;
      })}
    </g>
  );
}
