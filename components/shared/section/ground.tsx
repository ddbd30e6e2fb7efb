import { type ReactElement, useId } from "react";
import { MUTED, soilColor, WATER } from "@/components/shared/charts/colors";
import { asLine, clipLine, lowerEnvelope } from "@/lib/analysis/stability/model/line";
import type { Line } from "@/lib/analysis/stability/model/model";
import type { DrawingFrame, PartProps } from "./frame";
import { BASE, riverReaches } from "./geometry";

const EDGE = "var(--color-soil-edge)";

/** The `d` of a line drawn across the whole window. */
export function across(line: Line, { window, path }: DrawingFrame): string {
  return path(clipLine(line, window.left, window.right));
}

/** The river, the soils and the base. Each layer is painted over those before it, as it cuts them. */
export function Ground({ scene, frame }: PartProps): ReactElement {
  const hatch = useId();
  const { ground, layers, riverLevel } = scene;
  const { box, window, x, y } = frame;
  const below = (top: Line | undefined): string => {
    const line = top?.length ? lowerEnvelope(ground, top) : ground;
    return `${across(line, frame)}h2V${box.bottom + 2}H${box.left - 2}z`;
  };
  const base = below(asLine(scene.base));
  const surface = y(riverLevel ?? 0);
  return (
    <g>
      {riverReaches(scene, window).map(([from, to], index) => (
        <g key={index} data-part="river">
          <path
            d={`M${x(from)},${surface}H${x(to)}V${box.bottom}H${x(from)}z`}
            fill="var(--color-water-soft)"
          />
          <path d={`M${x(from)},${surface}H${x(to)}`} stroke={WATER} strokeWidth={1.5} />
        </g>
      ))}
      <g stroke={EDGE} strokeOpacity={0.45} strokeWidth={0.8}>
        {layers.map(({ top }, index) => (
          <path key={index} d={below(index === 0 ? undefined : top)} fill={soilColor(index)} />
        ))}
        <path d={base} fill={BASE.color} />
      </g>
      <pattern id={hatch} width={7} height={7} patternUnits="userSpaceOnUse">
        <path d="M0 7L7 0" stroke={MUTED} strokeWidth={0.6} strokeOpacity={0.5} />
      </pattern>
      <path d={base} fill={`url(#${hatch})`} />
      <path d={across(ground, frame)} fill="none" stroke={EDGE} strokeWidth={1.6} />
    </g>
  );
}
