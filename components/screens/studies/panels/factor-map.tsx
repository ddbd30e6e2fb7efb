"use client";

import type { ReactElement, ReactNode } from "react";
import { ZIndexLayer } from "recharts";
import { INK, MUTED, seriesColor, SURFACE } from "@/components/shared/charts/colors";
import type { Scales } from "@/components/shared/charts/plot";
import { XYChart, type XYSeries } from "@/components/shared/charts/xy-chart";
import { provenanceOf } from "@/components/shared/site/wording";
import { Input } from "@/components/shared/ui/field";
import { STATUS_WORDS, statusColor } from "@/components/shared/ui/status";
import type { Point } from "@/lib/analysis/stability";
import type { FactorContour, FactorMap } from "@/lib/analysis/studies/kinds/factor-map";
import { factorText, listText, targetText } from "@/lib/analysis/studies/wording";
import { parseDecimal } from "@/lib/common/decimal";
import { formatDate, formatPlain } from "@/lib/common/format";
import { lengthUnit } from "../parts/figures";
import { type PanelProps, Result, StudyCard, type StudyProps } from "../parts/study-card";
import { piezometersOf, type Subject } from "../work/subject";

const MOST_LINES = 12;
const ABOVE_LINES = 500;

function parseFactors(text: string): number[] {
  const factors = text.split(/[,;]?\s+|;/).map(parseDecimal);
  const good = factors.filter((factor): factor is number => factor !== null && factor > 0);
  if (good.length === factors.length && good.length <= MOST_LINES)
    return [...new Set(good)].sort((a, b) => b - a);
  throw new Error(`Give up to ${MOST_LINES} factors of safety, with a space after each comma.`);
}

function summaryOf({ history, assessment, site }: Subject): string {
  const known = history.filter(({ time, value }) => value !== null && time <= assessment.time);
  const lowest = known.toSorted((a, b) => (a.value ?? 0) - (b.value ?? 0)).at(0);
  const rule = "The bank is safer below a contour than above it.";
  if (!lowest) return rule;
  return `${rule} It came nearest to failure on ${formatDate(lowest.time, site.timeZone)}, with ${factorText(lowest.value)}.`;
}

function isInView({ points }: FactorContour, { head, heads }: FactorMap): boolean {
  return points.some(
    ([, rise]) => rise !== null && head + rise >= heads[0] && head + rise <= heads[1],
  );
}

function missingLines(map: FactorMap): string[] {
  const missing = map.contours
    .filter((one) => !isInView(one, map))
    .map(({ factorOfSafety }) => formatPlain(factorOfSafety));
  return missing.length > 0 ? [`Off the chart: F = ${listText(missing)}.`] : [];
}

/** Names each line where it first comes into view, and marks the assessment. */
function Marks({ scales, map, here }: { scales: Scales; map: FactorMap; here: Point }) {
  const { x, y, box } = scales;
  const labels = map.contours.flatMap(({ factorOfSafety, points }) => {
    const inView = points
      .map(([river, rise]) => [x(river), y(map.head + (rise ?? NaN))])
      .find(([, level]) => level > box.top + 16 && level < box.bottom - 4);
    return inView ? { factorOfSafety, left: inView[0], level: inView[1] } : [];
  });
  return (
    <ZIndexLayer zIndex={ABOVE_LINES}>
      <g fontSize={11} fill={INK}>
        {labels.map(({ factorOfSafety, left, level }) => (
          <text
            key={factorOfSafety}
            x={Math.min(left + 4, box.right - 20)}
            y={level - 4}
            className="halo"
          >
            {formatPlain(factorOfSafety)}
          </text>
        ))}
        <circle cx={x(here[0])} cy={y(here[1])} r={5} stroke={SURFACE} strokeWidth={1.5} />
        <text x={x(here[0]) + 4} y={y(here[1]) + 17} className="halo">
          This assessment
        </text>
      </g>
    </ZIndexLayer>
  );
}

function MapChart({ subject, map }: PanelProps & { map: FactorMap }): ReactElement {
  const { history, thresholds, assessment, model, section, site } = subject;
  const contours = map.contours
    .filter((one) => isInView(one, map))
    .map(({ factorOfSafety, points }): XYSeries => {
      const level = thresholds.find(({ value }) => value === factorOfSafety)?.level;
      return {
        label: targetText(factorOfSafety) + (level ? `, ${STATUS_WORDS[level].toLowerCase()}` : ""),
        points: points.map(([river, rise]) => [river, rise === null ? null : map.head + rise]),
        ...(level ? { color: statusColor(level, "mark") } : { color: MUTED, kind: "dashed" }),
      };
    });
  const path = history.flatMap(({ time, riverLevel, meanHead }) =>
    time > assessment.time || riverLevel === undefined
      ? []
      : [[riverLevel, meanHead ?? null] as const],
  );
  const unit = lengthUnit(subject);
  return (
    <XYChart
      title="Factor of safety against river level and head"
      height={400}
      x={{ label: "River level", unit, domain: map.rivers }}
      y={{ label: `Mean head, ${section.piezometricSurfaces[0].id}`, unit, domain: map.heads }}
      series={[...contours, { label: "Recorded levels", points: path, color: seriesColor(0) }]}
      {...provenanceOf(site)}
    >
      {(scales) => <Marks {...{ scales, map }} here={[model.riverLevel ?? 0, map.head]} />}
    </XYChart>
  );
}

export function FactorMapPanel({ subject, study }: StudyProps<"factor-map">): ReactNode {
  if (subject.model.riverLevel === undefined || piezometersOf(subject).length === 0) return null;
  const usual = [1, ...subject.thresholds.map(({ value }) => value), 1.5, 2];
  return (
    <StudyCard
      {...{ subject, study }}
      title="Factor of safety contours"
      description="Contours over river level and mean head, with the levels recorded in the last two years. The contours assume that all heads move together, so the record's position among them is approximate."
      fields={
        <Input
          label="Contours at F"
          name="factors"
          defaultValue={[...new Set(usual)].sort((a, b) => a - b).join(", ")}
        />
      }
      read={(fields) => ({ factors: parseFactors(fields.text("factors")) })}
    >
      {(map) => (
        <>
          <Result summary={summaryOf(subject)} warnings={missingLines(map)} />
          <MapChart {...{ subject, map }} />
        </>
      )}
    </StudyCard>
  );
}
