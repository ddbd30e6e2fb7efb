"use client";

import type { ReactElement } from "react";
import { INK, MUTED } from "./colors";
import type { Provenance } from "./figure";
import type { Scales } from "./plot";
import { XYChart } from "./xy-chart";

export interface DepthBand {
  label: string;
  top: number;
  bottom: number;
}

interface DatedProfile {
  /** Usually the survey's date. */
  label: string;
  /** `[displacement, depth]`, from the top down. A null depth breaks the line. */
  points: readonly (readonly [number, number | null])[];
}

interface ProfileChartProps extends Provenance {
  title: string;
  /** Oldest first: each is drawn darker than the one before. */
  profiles: readonly DatedProfile[];
  unit: string;
  depthUnit: string;
  /** What the horizontal axis measures. */
  quantity: string;
  soils: readonly (DepthBand & { color: string })[];
  /** Shaded across the plot, as a shear zone is. */
  zones: readonly DepthBand[];
  /** The least range of displacement that fills the width, so that noise looks like noise. */
  minSpan: number;
  /** The bottom of the plot, so that charts side by side line up. */
  depth: number;
  height?: number;
}

const COLUMN = 20;
const LETTER = 6;

/** From pale cyan through violet to the full ink of the latest. */
function ageColor(index: number, count: number): string {
  if (index === count - 1) return INK;
  const share = count > 2 ? Math.round((100 * index) / (count - 2)) : 100;
  return `color-mix(in oklch, var(--color-series-5) ${share}%, var(--color-series-3))`;
}

function pixelsOf({ top, bottom }: DepthBand, { y }: Scales): { y: number; height: number } {
  const [shallowest, deepest] = y.domain();
  const [from, to] = [top, bottom].map((depth) =>
    y(Math.min(deepest, Math.max(shallowest, depth))),
  );
  return { y: from, height: to - from };
}

function soilColumn(soil: DepthBand & { color: string }, scales: Scales): ReactElement | null {
  const { y, height } = pixelsOf(soil, scales);
  if (height <= 0) return null;
  const { left, right } = scales.box;
  const letters = Math.floor(height / LETTER);
  // The last word of a soil's name is usually the one that says what it is.
  const names = [soil.label, soil.label.split(" ").at(-1) ?? ""];
  const label =
    names.find((name) => name.length <= letters) ?? `${soil.label.slice(0, letters - 1)}…`;
  return (
    <g key={`${soil.label}${soil.top}`}>
      <rect x={left} width={right - left} {...{ y, height }} fill={soil.color} opacity={0.22} />
      <rect x={right + 4} width={COLUMN} {...{ y, height }} fill={soil.color} />
      {letters > 2 && (
        <text
          transform={`translate(${right + COLUMN / 2} ${y + height / 2}) rotate(90)`}
          textAnchor="middle"
          fontSize={11}
          fill={INK}
        >
          {label}
        </text>
      )}
    </g>
  );
}

function zoneBand(zone: DepthBand, scales: Scales): ReactElement | null {
  const { y, height } = pixelsOf(zone, scales);
  if (height <= 0) return null;
  const { left, right } = scales.box;
  return (
    <g key={`${zone.label}${zone.top}`} fill={MUTED}>
      <rect x={left} width={right - left} {...{ y, height }} opacity={0.16} />
      <text x={right - 4} y={y + height + 12} textAnchor="end" fontSize={11}>
        {zone.label}
      </text>
    </g>
  );
}

/** Displacement against depth for several dates, beside the soil layers. */
export function ProfileChart(props: ProfileChartProps): ReactElement {
  const { profiles, unit, depthUnit, depth, soils, zones, minSpan } = props;
  const { title, quantity, height = 380, source, simulated } = props;

  return (
    <XYChart
      {...{ title, height, source, simulated }}
      x={{ label: quantity, unit, minSpan, levels: [{ value: 0, label: "" }] }}
      y={{ label: "Depth", unit: depthUnit, decimals: 1, domain: [0, depth], downwards: true }}
      series={profiles.map((one, index) => ({ ...one, color: ageColor(index, profiles.length) }))}
      gutter={soils.length > 0 ? COLUMN - 8 : 0}
    >
      {(scales) => [
        ...soils.map((soil) => soilColumn(soil, scales)),
        ...zones.map((zone) => zoneBand(zone, scales)),
      ]}
    </XYChart>
  );
}
