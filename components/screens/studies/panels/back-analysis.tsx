"use client";

import type { ReactElement, ReactNode } from "react";
import { INK } from "@/components/shared/charts/colors";
import { XYChart } from "@/components/shared/charts/xy-chart";
import { describeStrength, provenanceOf } from "@/components/shared/site/wording";
import { Checkbox, Select } from "@/components/shared/ui/field";
import type { Strength } from "@/lib/analysis/studies/kinds/back-analysis";
import { layerName, layerNames, soilsOf } from "@/lib/analysis/studies/layers";
import { targetText } from "@/lib/analysis/studies/wording";
import { unitOf } from "@/lib/common/units";
import { ReviseButton } from "../parts/adopt";
import { withStrength } from "../parts/revisions";
import { type PanelProps, Result, StudyCard, TargetField } from "../parts/study-card";
import type { Answer } from "../work/tasks";

interface StrengthProps extends PanelProps {
  answer: Answer<"backAnalysis">;
  layers: readonly number[];
}

const roundedDown = (value: number): number => Math.floor(value * 100 + 1e-6) / 100;

function AdoptStrength({ subject, answer, layers }: StrengthProps): ReactNode {
  const { section, mechanism, model } = subject;
  const { cohesion } = model.layers[layers[0]];
  const choices: (Partial<Strength> & { frictionAngle: number })[] = [
    ...(answer.frictionAngle === null
      ? []
      : [{ frictionAngle: roundedDown(answer.frictionAngle) }]),
    ...answer.line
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

function StrengthChart({ subject, answer, layers, target }: StrengthProps & { target: number }) {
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
          points: answer.line.map((pair) => [pair.cohesion, pair.frictionAngle]),
        },
        { label: "Back-analysed", kind: "dots", points: [[cohesion, answer.frictionAngle]] },
        { label: "Assumed", kind: "dots", color: INK, points: [[cohesion, frictionAngle]] },
      ]}
      {...provenanceOf(site)}
    />
  );
}

export function BackAnalysis({ subject }: PanelProps): ReactElement {
  const { model } = subject;
  const [firstSoil] = soilsOf(model);
  return (
    <StudyCard
      subject={subject}
      task="backAnalysis"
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
        return { target: fields.factor(), layers };
      }}
    >
      {(answer, { target, layers = [0] }) => (
        <>
          <Result {...answer} action={<AdoptStrength {...{ subject, answer, layers }} />} />
          <StrengthChart {...{ subject, answer, layers, target }} />
        </>
      )}
    </StudyCard>
  );
}
