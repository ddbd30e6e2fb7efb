import type { ReactElement } from "react";
import { INK, MUTED, SURFACE } from "@/components/shared/charts/colors";
import { statusColor } from "@/components/shared/ui/status";
import { clipLine, elevationAt } from "@/lib/analysis/stability/model/line";
import type { Contour } from "./contours";
import type { Bounds, DrawingFrame, PartProps } from "./frame";
import { type Label, labelsOf } from "./label-requests";
import { LOAD_HEIGHT } from "./mechanics";
import { boxAround, type Placement, placeLabels } from "./place-labels";
import type { Scene } from "./scene";

/** A label this many pixels from what it names gets a line to it. */
const LEADER_FROM = 13;

/** Only what stands still, so that labels do not jump about as the water moves. */
function obstaclesOf(
  { tips = [], casings = [], loads = [], ground }: Scene,
  { x, y }: DrawingFrame,
): Bounds[] {
  return [
    ...loads.map(({ from, to }) => {
      const level = y(elevationAt(ground, (from + to) / 2));
      return { left: x(from), right: x(to), top: level - LOAD_HEIGHT, bottom: level };
    }),
    ...tips.flatMap(({ station, elevation }) => {
      const [top, bottom] = [y(elevationAt(ground, station)), y(elevation)];
      return [
        boxAround([x(station), bottom], 10, 10),
        { left: x(station) - 1, right: x(station) + 1, top, bottom },
      ];
    }),
    ...casings.map(({ station, top, bottom }) =>
      boxAround([x(station), y((top + bottom) / 2)], 4, y(bottom) - y(top)),
    ),
  ];
}

type Placed = Placement & { label: Label };

function leader({ label, box, anchor: [x, y] }: Placed): string {
  const nearX = Math.min(box.right - 4, Math.max(box.left + 4, x));
  const nearY = Math.min(box.bottom, Math.max(box.top, y));
  const isNeeded = label.pill || Math.hypot(nearX - x, nearY - y) > LEADER_FROM;
  return isNeeded ? `M${x},${y}L${nearX},${nearY}` : "";
}

function PlacedLabel({ label, box, anchor: [x] }: Placed): ReactElement {
  const { lead, text, size, pill, width, height, fit } = label;
  const status = pill === "plain" ? undefined : pill;
  const side = !pill && x < box.left ? "start" : !pill && x > box.right ? "end" : "middle";
  const textX = { start: box.left, middle: box.left + width / 2, end: box.right }[side];
  return (
    <g>
      {pill && (
        <rect
          {...{ x: box.left, y: box.top, width, height, rx: height / 2 }}
          fill={status ? statusColor(status, "soft") : SURFACE}
          stroke={status ? statusColor(status, "mark") : INK}
        />
      )}
      <text
        x={textX}
        y={box.top + height / 2 + 0.36 * size}
        textAnchor={side}
        fontSize={size}
        fill={status ? statusColor(status, "text") : label.color}
        className={pill || fit === "on" ? undefined : "halo [stroke-opacity:0.75]"}
      >
        <tspan fontWeight={650}>{lead}</tspan>
        {lead && text ? ` ${text}` : text}
      </text>
    </g>
  );
}

export function Labels({
  scene,
  contours,
  frame,
}: PartProps & { contours: Contour[] }): ReactElement {
  const labels = labelsOf(scene, contours, frame);
  const { x, y, box } = frame;
  const isAboveGround = ({ left, right, bottom }: Bounds): boolean =>
    clipLine(scene.ground, x.invert(left), x.invert(right)).every(([, level]) => y(level) > bottom);
  const placed = placeLabels(
    labels,
    { ...box, top: 1 },
    obstaclesOf(scene, frame),
    isAboveGround,
  ).flatMap((placement, index) => (placement ? { ...placement, label: labels[index] } : []));
  return (
    <g className="pointer-events-none tabular-nums" data-part="labels">
      <path d={placed.map(leader).join("")} stroke={MUTED} strokeWidth={0.8} />
      {placed.map((one, index) => (
        <PlacedLabel key={index} {...one} />
      ))}
    </g>
  );
}
