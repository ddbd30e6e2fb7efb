"use client";

import { scaleLinear } from "d3-scale";
import type { ReactElement } from "react";
import { fittedAxis } from "@/components/shared/charts/axis";
import { INK, MUTED, seriesColor } from "@/components/shared/charts/colors";
import { Figure, withUnit } from "@/components/shared/charts/figure";
import { Legend } from "@/components/shared/charts/legend";
import { provenanceOf } from "@/components/shared/site/wording";
import { useWidth } from "@/components/shared/ui/use-width";
import type { Tornado } from "@/lib/analysis/studies/kinds/tornado";
import type { CsvCell } from "@/lib/common/csv";
import { formatFactor } from "@/lib/common/format";
import type { PanelProps } from "../parts/study-card";

const ROW = 46;
const BAR = 16;
const SIDE = 34;
const FOOT = 40;
const ENDS = [
  { end: "low", label: "One standard deviation lower", color: seriesColor(0) },
  { end: "high", label: "One higher", color: seriesColor(1) },
] as const;

/** A bar for each input, with its name above it so that a phone has room for both. */
export function TornadoChart({
  subject,
  tornado,
}: PanelProps & { tornado: Tornado }): ReactElement {
  const { bars, factorOfSafety } = tornado;
  const [ref, width] = useWidth(480);
  const factors = bars.flatMap(({ low, high }) => [low.factorOfSafety, high.factorOfSafety]);
  const axis = fittedAxis([factorOfSafety, ...factors], (width - 2 * SIDE) / 70, 0.05);
  const x = scaleLinear(axis.domain, [SIDE, width - SIDE]);
  const [middle, bottom] = [x(factorOfSafety), Math.max(ROW * bars.length + 6, 200)];
  const rows = (): CsvCell[][] => [
    ["Input", "Low", "Factor of safety", "High", "Factor of safety"],
    ...bars.map(({ label, unit, low, high }) => [
      withUnit(label, unit),
      ...[low, high].flatMap((end) => [end.value, end.factorOfSafety]),
    ]),
  ];
  return (
    <Figure title="Tornado diagram" rows={rows} {...provenanceOf(subject.site)}>
      <div ref={ref} data-plot className="my-1">
        <svg
          role="img"
          aria-label={tornado.summary}
          viewBox={`0 0 ${width} ${bottom + FOOT}`}
          fontSize={11}
          fill={MUTED}
          className="block w-full"
        >
          {axis.ticks.map((tick) => (
            <g key={tick}>
              <path d={`M${x(tick)},0V${bottom}`} stroke="var(--color-line)" strokeOpacity={0.7} />
              <text x={x(tick)} y={bottom + 15} textAnchor="middle">
                {axis.format(tick)}
              </text>
            </g>
          ))}
          <path d={`M${middle},0V${bottom}`} stroke={MUTED} />
          <path d={`M0,${bottom}H${width}`} stroke="var(--color-line-strong)" />
          <text x={width / 2} y={bottom + FOOT - 5} textAnchor="middle">
            Factor of safety
          </text>
          {bars.map((bar, row) => (
            <g key={bar.label} transform={`translate(0 ${ROW * row + 22})`}>
              <text y={-6} fill={INK} fontSize={12} className="halo">
                {bar.label}
              </text>
              {ENDS.map(({ end, color }) => {
                const factor = bar[end].factorOfSafety;
                const tip = x(factor ?? factorOfSafety);
                const isLeft = tip === middle ? end === "low" : tip < middle;
                return (
                  <g key={end}>
                    <path d={`M${middle},0H${tip}v${BAR}H${middle}z`} fill={color} opacity={0.85} />
                    <text
                      x={tip + (isLeft ? -4 : 4)}
                      y={BAR - 4}
                      textAnchor={isLeft ? "end" : "start"}
                      className="halo"
                    >
                      {formatFactor(factor)}
                    </text>
                  </g>
                );
              })}
            </g>
          ))}
        </svg>
      </div>
      <Legend entries={ENDS.map(({ label, color }) => ({ label, color, shape: "fill" }))} />
    </Figure>
  );
}
