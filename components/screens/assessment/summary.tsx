import type { ReactElement } from "react";
import { layerName } from "@/components/shared/section/geometry";
import { describeStrength } from "@/components/shared/site/wording";
import { Age } from "@/components/shared/ui/age";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { Card } from "@/components/shared/ui/card";
import { DescriptionList } from "@/components/shared/ui/description-list";
import { FactorMarks } from "@/components/shared/ui/factor-marks";
import { ENGINE_VERSION, type Solution } from "@/lib/analysis/stability";
import { formatFactor, formatNumber, formatPlain } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { Status } from "@/lib/monitoring/status/status";
import type { Trace } from "@/lib/services/assessments/trace";
import type { SiteView } from "@/lib/services/sites/document";

interface SummaryProps {
  site: SiteView;
  trace: Trace;
  status: Status;
  solution: Solution | undefined;
}

/** More than rounding and the solver's tolerance can explain. */
const DISAGREEMENT = 0.001;

function factsOf({
  site: { units },
  trace,
  solution,
}: SummaryProps): { term: string; value: string }[] {
  const { assessment, model } = trace;
  const circle = solution && "circle" in solution.surface && solution.surface.circle;
  const place =
    circle &&
    `Centre ${formatNumber(circle.x, 1)}, ${formatNumber(circle.y, 1)}; radius ${formatNumber(circle.radius, 1)} ${unitOf("length", units)}`;
  const soils = model?.layers.map((layer, index) => ({
    term: layerName(model, index),
    value: `${describeStrength(layer, units)}, γ ${formatPlain(layer.unitWeight)}\u00a0${unitOf("unitWeight", units)}`,
  }));
  const credible =
    assessment.quality === "good"
      ? "The same: every input is current"
      : formatFactor(assessment.lowestCredible, 3);
  return [
    { term: "Lowest credible", value: credible },
    ...(place ? [{ term: "Circle", value: place }] : []),
    ...(soils ?? []),
    { term: "Section", value: `Revision ${assessment.revision}` },
    { term: "Engine", value: `Version ${assessment.engineVersion}` },
  ];
}

/** An assessment's figure, what qualifies it, and what it was made with. */
export function Summary(props: SummaryProps): ReactElement {
  const { site, trace, status, solution } = props;
  const { factorOfSafety, time, remarks } = trace.assessment;
  const differs =
    solution && !(Math.abs(solution.factorOfSafety - (factorOfSafety ?? NaN)) < DISAGREEMENT);
  const caveats = differs
    ? [
        ...remarks,
        `Recalculated for this page by version ${ENGINE_VERSION}, the factor is ${formatFactor(solution.factorOfSafety, 3)}. The details below belong to that figure.`,
      ]
    : remarks;
  return (
    <Card aria-label="Result">
      <BigFigure
        size="lg"
        label="Factor of safety, best estimate"
        value={formatFactor(factorOfSafety, 3)}
        age={<Age time={time} now={site.now} zone={site.timeZone} />}
        badges={<FactorMarks status={status} factors={trace.assessment} />}
      />
      {caveats.map((caveat) => (
        <p key={caveat} className="mt-2 text-[0.8125rem]">
          {caveat}
        </p>
      ))}
      <div className="mt-4 border-t pt-3 text-[0.8125rem]">
        <DescriptionList items={factsOf(props)} />
      </div>
    </Card>
  );
}
