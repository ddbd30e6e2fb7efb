import { max } from "d3-array";
import type { ReactElement } from "react";
import { INK, MUTED, SURFACE, WATER } from "@/components/shared/charts/colors";
import { DASHES } from "@/components/shared/charts/legend";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { riverSideOf } from "@/lib/monitoring/site/section";
import type { PartProps } from "./frame";
import { across } from "./ground";

export const CASING_COLOR = "var(--color-series-2)";

/** How the piezometric line at this place in the list is told from the others. */
export function waterLook(index: number): { color: string; shape: "dashed" | "dotted" } {
  const colors = [WATER, "var(--color-series-3)", "var(--color-series-6)"];
  return { color: colors[index % colors.length], shape: index % 2 === 0 ? "dashed" : "dotted" };
}

export function PiezometricLines({ scene, frame }: PartProps): ReactElement {
  return (
    <g fill="none" strokeWidth={1.7} data-part="piezometric-lines">
      {scene.piezometricLines?.map(({ line }, index) => {
        const { color, shape } = waterLook(index);
        return line.length === 0 ? null : (
          <path
            key={index}
            d={across(line, frame)}
            stroke={color}
            strokeDasharray={DASHES[shape]}
            strokeLinecap={shape === "dotted" ? "round" : "butt"}
          />
        );
      })}
    </g>
  );
}

/** Each tip in its borehole, with a column of water up to its head. */
export function Tips({ scene, frame: { x, y } }: PartProps): ReactElement {
  const { tips = [], ground } = scene;
  const at = (station: number): string => `translate(${x(station).toFixed(1)} 0)`;
  return (
    <g>
      {tips.map(({ id, station, elevation, head }) => (
        <g key={id} transform={at(station)}>
          <path d={`M0,${y(elevationAt(ground, station))}V${y(elevation)}`} stroke={MUTED} />
          {head != null && head > elevation && (
            <path d={`M0,${y(elevation)}V${y(head)}`} stroke={WATER} strokeWidth={2.5} />
          )}
        </g>
      ))}
      {tips.map(({ id, station, elevation, head, doubtful }) => {
        const fill = doubtful || head == null ? SURFACE : WATER;
        return (
          <g key={id} transform={at(station)} strokeWidth={1.3} stroke={WATER} fill={fill}>
            {head != null && <path d={`M0,${y(head)}l-4-6.5h8z`} strokeLinejoin="round" />}
            <circle cy={y(elevation)} r={3.5} stroke={fill === WATER ? SURFACE : WATER} />
          </g>
        );
      })}
    </g>
  );
}

/** Each casing as it was installed, and beside it its displacement, much enlarged. */
export function Casings({ scene, frame: { x, y, box } }: PartProps): ReactElement {
  const { casings = [], displacement } = scene;
  const largest = max(casings, ({ profile = [] }) => max(profile, ([moved]) => Math.abs(moved)));
  // An inch, or 25 mm, at least: otherwise the noise of a still casing would fill the width.
  const least = displacement?.unit === "mm" ? 25 : 1;
  const full = Math.max(displacement?.full ?? 0, largest ?? 0, least);
  const towardsRiver = riverSideOf(scene) === "right" ? 1 : -1;
  const scale = (towardsRiver * Math.min(30, (box.right - box.left) / 20)) / full;
  return (
    <g>
      {casings.map(({ id, station, top, bottom, profile = [] }) => {
        const bent = profile.map(([moved, level]) => `${moved * scale},${y(level)}`).join("L");
        return (
          <g key={id} transform={`translate(${x(station).toFixed(1)} 0)`}>
            {profile.length > 0 && (
              <>
                <path
                  d={`M0,${y(profile[0][1])}L${bent}H0z`}
                  fill={CASING_COLOR}
                  fillOpacity={0.22}
                />
                <path d={`M${bent}`} fill="none" stroke={CASING_COLOR} strokeWidth={1.7} />
              </>
            )}
            <path d={`M-3,${y(top)}h6m-3,0V${y(bottom)}`} stroke={INK} strokeOpacity={0.7} />
          </g>
        );
      })}
    </g>
  );
}
