"use client";

import type { ReactElement } from "react";
import { NumberInput } from "@/components/shared/ui/number-input";
import { faceOf, riverSideOf } from "@/lib/analysis/studies/face";
import { lengthText } from "@/lib/analysis/studies/wording";
import { drawn, FactorCurve, lengthUnit, ModelFigure, TWO_FIGURES } from "../parts/figures";
import { Result, StudyCard, type StudyProps, TargetField } from "../parts/study-card";
import { riverRange } from "../work/subject";

export function DrawdownPanel({ subject, study }: StudyProps<"drawdown">): ReactElement {
  const { model, thresholds } = subject;
  const unit = lengthUnit(subject);
  return (
    <StudyCard
      {...{ subject, study }}
      title="Rapid drawdown"
      description="By Morgenstern's method: the bank has filled to the river's level, and has no time to drain as the river falls."
      fields={
        <>
          <TargetField usual={thresholds.at(-1)?.value ?? 1} />
          <NumberInput
            label="River level before"
            name="from"
            unit={unit}
            signed
            defaultValue={riverRange(subject)?.[1]}
            placeholder="The crest"
            hint="It starts at the highest of the last two years."
          />
          <NumberInput
            label="B-bar"
            name="bBar"
            defaultValue={1}
            hint="1 for saturated clay. A lower value leaves more pressure behind."
          />
        </>
      }
      read={(fields) => ({
        target: fields.factor(),
        from: fields.optional("from") ?? faceOf(model, riverSideOf(model)).crest[1],
        bBar: fields.number("bBar", 0, 1),
      })}
    >
      {({ design, ...answer }, { target }) => (
        <>
          <Result {...answer} />
          <div className={TWO_FIGURES}>
            <FactorCurve
              {...{ subject, target }}
              title="Factor of safety against drawdown"
              x={{ label: "Depth of drawdown", unit }}
              points={answer.curve.map(({ depth, factorOfSafety }) => [depth, factorOfSafety])}
              crossing={{ label: "Deepest safe", value: answer.depth }}
            />
            {design && (
              <ModelFigure
                subject={subject}
                title={`After a drawdown of ${lengthText(design.value, model.units)}`}
                model={design.model}
                surfaces={[drawn("Slip surface", design.solution)]}
              />
            )}
          </div>
        </>
      )}
    </StudyCard>
  );
}
