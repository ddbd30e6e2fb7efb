"use client";

import { type ReactElement, type ReactNode, useId, useMemo } from "react";
import { Legend, type LegendEntry } from "@/components/shared/charts/legend";
import { useWidth } from "@/components/shared/ui/use-width";
import { formatFactor } from "@/lib/common/format";
import { Axes } from "./axes";
import { factorContours } from "./contours";
import { type Bounds, fitWindow, type DrawingFrame, frameOf } from "./frame";
import { Ground } from "./ground";
import { Casings, PiezometricLines, Tips } from "./instruments";
import { Labels } from "./labels";
import { Loads, Surfaces } from "./mechanics";
import type { Scene } from "./scene";
import { CONTOUR_COLOR, sectionLegend } from "./section-legend";

interface CrossSectionProps extends Scene {
  /** Names the drawing for screen readers: "Section A". */
  label: string;
  /** Holds the view still while things move in it. `fitWindow` gives the usual one. */
  window?: Bounds;

  /** In pixels; 480 unless given. */
  maxHeight?: number;
  /** More entries for the legend, or false for none at all. */
  legend?: readonly LegendEntry[] | false;
  /** SVG on top of everything, not clipped. It may take the focus; see `pointerAt` for dragging. */
  children?: (frame: DrawingFrame) => ReactNode;
}

function describe({ label, surfaces = [] }: CrossSectionProps): string {
  const factors = surfaces.flatMap(({ label: name, factorOfSafety }) =>
    factorOfSafety == null ? [] : `${name}: factor of safety ${formatFactor(factorOfSafety)}`,
  );
  return [label, ...factors].join(". ");
}

/** A bank in section, as wide as its parent. Put it in a `Figure` for a title and a download. */
export function CrossSection(props: CrossSectionProps): ReactElement {
  const { window, maxHeight, legend = [], grid, children } = props;
  const [ref, width] = useWidth(760);
  const clip = useId();
  const contours = useMemo(() => (grid ? factorContours(grid) : []), [grid]);
  const frame = frameOf(window ?? fitWindow(props), width, maxHeight);
  const { box, path } = frame;
  const parts = { scene: props, frame };
  return (
    <div ref={ref} className="min-w-0 space-y-2">
      <div data-plot>
        <svg
          data-section
          role={children ? "group" : "img"}
          aria-label={describe(props)}
          viewBox={`0 0 ${width} ${frame.height}`}
          className="block w-full select-none"
        >
          <clipPath id={clip}>
            <path d={`M${box.left},${box.top}H${box.right}V${box.bottom}H${box.left}z`} />
          </clipPath>
          <Axes frame={frame} unit={props.unit} />
          <g clipPath={`url(#${clip})`}>
            <Ground {...parts} />
            <g fill={CONTOUR_COLOR} fillOpacity={0.06} stroke={CONTOUR_COLOR} strokeOpacity={0.4}>
              {contours.map(({ factor, rings }) => (
                <path key={factor} d={rings.map(path).join("")} fillRule="evenodd" />
              ))}
            </g>
            <Surfaces {...parts} />
            <PiezometricLines {...parts} />
            <Loads {...parts} />
            <Casings {...parts} />
            <Tips {...parts} />
          </g>
          <Labels {...parts} contours={contours} />
          {children?.(frame)}
        </svg>
      </div>
      {legend && <Legend entries={[...sectionLegend(props), ...legend]} />}
    </div>
  );
}
