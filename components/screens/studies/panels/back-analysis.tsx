"use client";

import type { ReactElement, ReactNode } from "react";
import { INK } from "@/components/shared/charts/colors";
import { XYChart } from "@/components/shared/charts/xy-chart";
import { describeStrength, provenanceOf } from "@/components/shared/site/wording";
import { Checkbox, Select } from "@/components/shared/ui/field";
import {
  findLayers,
  layerName,
  layerNames,
  soilsOf,
  type Strength,
} from "@/lib/analysis/studies/layers";
import { targetText } from "@/lib/analysis/studies/wording";
import { unitOf } from "@/lib/common/units";
import { ReviseButton } from "../parts/adopt";
import { withStrength } from "../parts/revisions";
import {
  type PanelProps,
  Result,
  StudyCard,
  type StudyProps,
  TargetField,
} from "../parts/study-card";

interface StrengthProps extends PanelProps {
  frictionAngle: number | null;
  line: Strength[];
  layers: readonly number[];
}

const roundedDown = (value: number): number => Math.floor(value * 100 + 1e-6) / 100;

function AdoptStrength({ subject, frictionAngle, line, layers }: StrengthProps): ReactNode {
  const { section, mechanism, model } = subject;
  const { cohesion } = model.layers[layers[0]];
  const choices: (Partial<Strength> & { frictionAngle: number })[] = [
    ...(frictionAngle === null ? [] : [{ frictionAngle: roundedDown(frictionAngle) }]),
    ...line
      .filter((pair) => pair.cohesion !== cohesion)
      .map((pair) => ({
        cohesion: roundedDown(pair.cohesion),
        frictionAngle: roundedDown(pair.frictionAngle),
      })),
  ];
  if (choices.length === 0) return null;
  return (
    <ReviseButton
      subject={subject}
      label="Adopt this strength"
      revise={({ pair }) => withStrength(section, mechanism, layers, choices[Number(pair)])}
    >
      <Select
        label={`The ${mechanism.strength} strength of ${layerNames(model, layers)}`}
        name="pair"
        hint="Every mechanism that uses this strength will change."
      >
        {choices.map((choice, i) => (
          <option key={i} value={i}>
            {describeStrength({ cohesion, ...choice }, model.units)}
          </option>
        ))}
      </Select>
    </ReviseButton>
  );
}

function StrengthChart(props: StrengthProps & { target: number }): ReactElement {
  const { subject, line, layers, target } = props;
  const { model, site } = subject;
  const { cohesion, frictionAngle } = model.layers[layers[0]];
  return (
    <XYChart
      title={`Strengths that give ${targetText(target)}`}
      x={{ label: "Cohesion", unit: unitOf("stress", model.units), decimals: 1 }}
      y={{ label: "Friction angle", unit: "°" }}
      series={[
        {
          label: `${targetText(target)}; stronger above`,
          points: line.map((pair) => [pair.cohesion, pair.frictionAngle]),
        },
        { label: "Back-analysed", kind: "dots", points: [[cohesion, props.frictionAngle]] },
        { label: "Assumed", kind: "dots", color: INK, points: [[cohesion, frictionAngle]] },
      ]}
      {...provenanceOf(site)}
    />
  );
}

export function BackAnalysisPanel({ subject, study }: StudyProps<"back-analysis">): ReactElement {
  const { model } = subject;
  const [firstSoil] = soilsOf(model);
  return (
    <StudyCard
      {...{ subject, study }}
      title="Back-analysis"
      description="The strength at which the mechanism just fails. Start from a time when the bank was sliding."
      fields={
        <>
          <TargetField usual={1} />
          <fieldset>
            <legend className="mb-1 font-medium">In the layers</legend>
            {model.layers.map((_, i) => (
              <Checkbox
                key={i}
                label={layerName(model, i)}
                name="layer"
                value={i}
                defaultChecked={firstSoil.includes(i)}
              />
            ))}
          </fieldset>
        </>
      }
      read={(fields) => {
        const layers = fields.ticked("layer").map(Number);
        if (layers.length === 0) throw new Error("Tick at least one layer.");
        return { target: fields.factor(), layer: layers, line: true };
      }}
    >
      {({ line = [], ...answer }, { target, layer }) => {
        const props = { subject, ...answer, line, layers: findLayers(model, layer) ?? [0] };
        return (
          <>
            <Result {...answer} action={<AdoptStrength {...props} />} />
            <StrengthChart {...props} target={target} />
          </>
        );
      }}
    </StudyCard>
  );
}
