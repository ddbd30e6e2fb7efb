"use client";

import type { ReactElement } from "react";
import { XYChart } from "@/components/shared/charts/xy-chart";
import { provenanceOf } from "@/components/shared/site/wording";
import { Select } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import type { Model } from "@/lib/analysis/stability";
import { type Probability, SAMPLES } from "@/lib/analysis/studies/kinds/probability";
import { soilsOf } from "@/lib/analysis/studies/layers";
import { parameterLabel, type ParameterName, parameterOf } from "@/lib/analysis/studies/parameters";
import { usualSpreads } from "@/lib/analysis/studies/spreads";
import { linesInUse } from "@/lib/analysis/studies/water";
import { formatPlain } from "@/lib/common/format";
import { FactorCurve, TWO_FIGURES } from "../parts/figures";
import {
  HALF,
  type PanelProps,
  Result,
  StudyCard,
  type StudyProps,
  TargetField,
} from "../parts/study-card";
import { TornadoChart } from "./tornado-chart";

function Histogram(props: PanelProps & { probability: Probability; target: number }): ReactElement {
  const { subject, probability, target } = props;
  const levels = [
    { label: `Fails below ${formatPlain(target)}`, value: target },
    { label: "Mean", value: probability.mean },
  ];
  return (
    <XYChart
      title="Distribution of the factor of safety"
      height={240}
      x={{ label: "Factor of safety", levels }}
      y={{ label: "Samples", decimals: 0 }}
      series={[
        {
          label: `${probability.samples} samples, seed ${probability.seed}`,
          kind: "bars",
          points: probability.histogram.map(({ from, to, count }) => [(from + to) / 2, count]),
        },
      ]}
      {...provenanceOf(subject.site)}
    />
  );
}

export function ProbabilityPanel({ subject, study }: StudyProps<"probability">): ReactElement {
  const usual = usualSpreads(subject.model);
  return (
    <StudyCard
      {...{ subject, study }}
      title="Probability of failure"
      description="Monte Carlo sampling: each input varies independently about its value in the model. The standard deviations are starting points: put in those of your own tests."
      fields={
        <>
          <fieldset className="space-y-2">
            <legend className="mb-1 text-[0.8125rem] text-muted">Standard deviations</legend>
            {usual.map((spread, i) => {
              const { label, unit } = parameterOf(subject.model, spread);
              const value = Number(spread.standardDeviation.toPrecision(2));
              return (
                <NumberInput
                  key={i}
                  {...{ label, unit }}
                  name={`spread${i}`}
                  defaultValue={value}
                />
              );
            })}
          </fieldset>
          <NumberInput
            label="Samples"
            name="samples"
            defaultValue={SAMPLES.usual}
            className={HALF}
          />
          <NumberInput label="Seed" name="seed" defaultValue={1} className={HALF} />
        </>
      }
      read={(fields) => ({
        target: 1,
        samples: fields.number("samples", SAMPLES.least, SAMPLES.most),
        seed: fields.number("seed", 1),
        spreads: usual
          .map((spread, i) => ({
            ...spread,
            standardDeviation: fields.optional(`spread${i}`, 0) ?? 0,
          }))
          .filter(({ standardDeviation }) => standardDeviation > 0),
      })}
    >
      {({ tornado, probability }, { target }) => (
        <>
          <Result
            summary={`${probability.summary} ${tornado.summary}`}
            warnings={probability.warnings}
          />
          <div className={TWO_FIGURES}>
            <Histogram {...{ subject, probability, target }} />
            <TornadoChart {...{ subject, tornado }} />
          </div>
        </>
      )}
    </StudyCard>
  );
}

function choicesOf(model: Model): { parameter: ParameterName; layer?: number[] }[] {
  const soils = soilsOf(model).flatMap((layer) =>
    (["friction-angle", "cohesion", "unit-weight", "ru"] as const).map((parameter) => ({
      parameter,
      layer,
    })),
  );
  const others = [
    linesInUse(model).length > 0 && "water-table",
    model.riverLevel !== undefined && "river-level",
    (model.loads ?? []).some(({ pressure }) => pressure > 0) && "surcharge",
    "search" in model.surface && "height",
  ] as const;
  return [...soils, ...others.flatMap((parameter) => (parameter ? { parameter } : []))];
}

export function SensitivityPanel({ subject, study }: StudyProps<"sensitivity">): ReactElement {
  const choices = choicesOf(subject.model);
  return (
    <StudyCard
      {...{ subject, study }}
      title="Sensitivity"
      description="The factor of safety as one input changes, with the rest as they are."
      fields={
        <>
          <Select label="Input" name="choice">
            {choices.map(({ parameter, layer }, i) => (
              <option key={i} value={i}>
                {parameterLabel(subject.model, { name: parameter, layers: layer })}
              </option>
            ))}
          </Select>
          <NumberInput label="From" name="from" placeholder="Default" signed className={HALF} />
          <NumberInput label="To" name="to" placeholder="Default" signed className={HALF} />
          <TargetField usual={1} />
        </>
      }
      read={(fields) => ({
        ...choices[fields.number("choice")],
        from: fields.optional("from"),
        to: fields.optional("to"),
        target: fields.factor(),
      })}
    >
      {(answer, { target }) => (
        <>
          <Result {...answer} />
          <FactorCurve
            {...{ subject, target }}
            title="Factor of safety against the input"
            x={{
              label: answer.label,
              unit: answer.unit,
              levels: [{ label: "In the model", value: answer.present }],
            }}
            points={answer.curve.map(({ value, factorOfSafety }) => [value, factorOfSafety])}
            crossing={{ label: "At the target", value: answer.value }}
          />
        </>
      )}
    </StudyCard>
  );
}

export function SeismicPanel({ subject, study }: StudyProps<"seismic">): ReactElement {
  return (
    <StudyCard
      {...{ subject, study }}
      title="Yield seismic coefficient"
      description="The pseudo-static horizontal acceleration, as a fraction of gravity, at which the mechanism starts to slide."
      fields={<TargetField usual={1} />}
      read={(fields) => ({ target: fields.factor() })}
    >
      {(answer, { target }) => (
        <>
          <Result {...answer} />
          <FactorCurve
            {...{ subject, target }}
            title="Pseudo-static factor of safety"
            x={{ label: "Seismic coefficient", decimals: 3 }}
            points={answer.curve.map(({ value, factorOfSafety }) => [value, factorOfSafety])}
            crossing={{ label: "Yield", value: answer.seismic }}
          />
        </>
      )}
    </StudyCard>
  );
}
