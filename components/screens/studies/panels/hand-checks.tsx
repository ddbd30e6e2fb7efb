"use client";

import type { ReactElement } from "react";
import { XYChart } from "@/components/shared/charts/xy-chart";
import { describeStrength, provenanceOf } from "@/components/shared/site/wording";
import { DescriptionList } from "@/components/shared/ui/description-list";
import { Select } from "@/components/shared/ui/field";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { tan } from "@/lib/analysis/studies/angles";
import type { ChartName } from "@/lib/analysis/studies/kinds/chart";
import type { HandCheck, HandChecks } from "@/lib/analysis/studies/kinds/hand-checks";
import { angleText, lengthText, slopeText, targetText } from "@/lib/analysis/studies/wording";
import { formatFactor, formatNumber, formatQuantity } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { lengthUnit } from "../parts/figures";
import {
  Cautions,
  type PanelProps,
  Result,
  StudyCard,
  type StudyProps,
  TargetField,
} from "../parts/study-card";

const CHARTS: Record<ChartName, string> = {
  taylor: "Taylor",
  janbu: "Janbu",
  "log-spiral": "Log spiral (Wright)",
  "hunter-schuster": "Hunter and Schuster",
  "bishop-morgenstern": "Bishop and Morgenstern",
  spencer: "Spencer",
};

const NOTES = [
  "The infinite slope slides on a plane as deep as the model's slip surface.",
  "A dash for a critical height or depth means that there is no limit, or that the method gives none.",
  "“Not needed” means that the rest of the strength holds the slope alone.",
];

function Checks(props: {
  title: string;
  limit?: string;
  rows: HandCheck[];
  longest: number;
}): ReactElement {
  const { title, limit, rows, longest } = props;
  return (
    <Table label={title} className="rounded-lg border">
      <thead>
        <tr>
          <Th className="sm:w-64">{title}</Th>
          <Th colSpan={2}>Factor of safety</Th>
          <Th numeric className="sm:w-40">
            {limit ?? <span className="sr-only">No limit is given</span>}
          </Th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ method, factorOfSafety, criticalHeight }) => (
          <tr key={method}>
            <Th scope="row">{method}</Th>
            <Td className="w-16 tabular-nums">{formatFactor(factorOfSafety, 3)}</Td>
            <Td className="max-sm:p-0">
              <div
                className="h-2 rounded-full bg-series-1/70 max-sm:hidden"
                style={{ width: `${(100 * (factorOfSafety ?? 0)) / longest}%` }}
              />
            </Td>
            <Td numeric>{limit && formatNumber(criticalHeight, 1)}</Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** A slope that meets the target is left as it is, and is not the steepest that would. */
function flatteningText({ slope, slopeForTarget }: HandChecks): string {
  if (slopeForTarget === null) return "Target not reached";
  return slopeForTarget * tan(slope.angle) < 1.001
    ? "Flat enough already"
    : slopeText(slopeForTarget);
}

function CheckTables({
  subject,
  checks,
  target,
}: PanelProps & { checks: HandChecks; target: number }) {
  const { units } = subject.site;
  const { slope } = checks;
  const partial = (factor: number | null): string =>
    factor === null ? "Not needed" : formatFactor(factor);
  const facts = [
    { term: "Height", value: lengthText(slope.height, units) },
    { term: "Mean slope", value: angleText(slope.angle) },
    { term: "Depth factor", value: formatNumber(slope.depthFactor) },
    { term: "Strength", value: describeStrength(slope, units) },
    {
      term: "Unit weight",
      value: formatQuantity(slope.unitWeight, unitOf("unitWeight", units), 1),
    },
    { term: "Factor on cohesion, dry", value: partial(checks.factorOnCohesion) },
    { term: "Factor on friction, dry", value: partial(checks.factorOnFriction) },
    { term: "Factor on height", value: partial(checks.factorOnHeight) },
    {
      term: `Spencer's slope for ${targetText(target)}`,
      value: flatteningText(checks),
    },
  ];
  const unit = lengthUnit(subject);
  const all = [...checks.dry, ...checks.wet, ...checks.infinite];
  const longest = Math.max(...all.map(({ factorOfSafety }) => factorOfSafety ?? 0));
  return (
    <>
      <Result {...checks} />
      <DescriptionList layout="grid" items={facts} />
      <Checks title="Dry" limit={`Critical height (${unit})`} rows={checks.dry} longest={longest} />
      {checks.wet.length > 0 && (
        <Checks
          title={`With the mean rᵤ, ${formatNumber(slope.ru)}`}
          rows={checks.wet}
          longest={longest}
        />
      )}
      {checks.infinite.length > 0 && (
        <Checks
          title="Infinite slope"
          limit={`Critical depth (${unit})`}
          rows={checks.infinite}
          longest={longest}
        />
      )}
      <Cautions warnings={NOTES} />
    </>
  );
}

export function HandChecksPanel({ subject, study }: StudyProps<"hand-checks">): ReactElement {
  return (
    <StudyCard
      {...{ subject, study }}
      title="Hand checks"
      description="The bank as one straight face in one soil, by the classical methods and by the engine. Culmann's plane is too high on all but steep slopes."
      fields={<TargetField usual={1.5} />}
      read={(fields) => ({ target: fields.factor() })}
    >
      {(checks, { target }) => <CheckTables {...{ subject, checks, target }} />}
    </StudyCard>
  );
}

export function ChartPanel({ subject, study }: StudyProps<"chart">): ReactElement {
  return (
    <StudyCard
      {...{ subject, study }}
      title="Classical charts"
      description="Computed for this simple slope, not read from the published charts."
      fields={
        <Select label="Chart" name="chart">
          {Object.entries(CHARTS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
      }
      read={(fields) => ({ chart: fields.text("chart") as ChartName })}
    >
      {(chart) => (
        <>
          <Result {...chart} />
          <XYChart
            title={chart.title}
            height={380}
            x={{ label: chart.x, levels: [{ label: "This slope", value: chart.here }] }}
            y={{ label: chart.y, decimals: 3 }}
            series={chart.curves}
            {...provenanceOf(subject.site)}
          />
        </>
      )}
    </StudyCard>
  );
}
