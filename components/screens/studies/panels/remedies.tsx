"use client";

import type { ReactElement } from "react";
import { seriesColor } from "@/components/shared/charts/colors";
import type { DrawingFrame } from "@/components/shared/section/frame";
import { Checkbox, Select } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { NumberInput } from "@/components/shared/ui/number-input";
import type { Line } from "@/lib/analysis/stability";
import { clipLine } from "@/lib/analysis/stability/model/line";
import { meets } from "@/lib/analysis/studies/evaluate";
import type { CheckedRemedy } from "@/lib/analysis/studies/kinds/remedies";
import { layerName } from "@/lib/analysis/studies/layers";
import { linesInUse } from "@/lib/analysis/studies/water";
import { factorText, lengthText, listText, volumeText } from "@/lib/analysis/studies/wording";
import { unitOf } from "@/lib/common/units";
import { drawn, FactorCurve, lengthUnit, ModelFigure, TWO_FIGURES } from "../parts/figures";
import {
  Cautions,
  type PanelProps,
  Result,
  StudyCard,
  type StudyProps,
  TargetField,
} from "../parts/study-card";

const NAMES = { bench: "Bench", flatten: "Flatten", berm: "Toe berm", drain: "Drain" } as const;
const WORKS = seriesColor(1);

/** Shades what lies between a line as it was and as it will be. */
function change(before: Line, after: Line, { window, path }: DrawingFrame): ReactElement {
  const [old, next] = [before, after].map((line) => clipLine(line, window.left, window.right));
  return <path d={path([...old, ...next.reverse()])} fill={WORKS} fillOpacity={0.35} />;
}

/** The headline names the least earthwork, which may be one that starts another slide. */
function sideEffects({ kind, others }: CheckedRemedy, target: number): string[] {
  return others
    .filter(({ factorOfSafety }) => !meets(factorOfSafety, target))
    .map(({ name }) => `${NAMES[kind]}: it leaves ${name} short of the target.`);
}

function RemedyCard({
  subject,
  remedy,
  target,
}: PanelProps & { remedy: CheckedRemedy; target: number }): ReactElement {
  const { model } = subject;
  const { kind, design, volume, summary, warnings, others } = remedy;
  const isDrain = kind === "drain";
  const size = isDrain
    ? design && `${lengthText(design.value, model.units)} lower`
    : volume !== null && volumeText(volume, model.units);
  const weaker = others.filter(({ factorOfSafety }) => !meets(factorOfSafety, target));
  const then = (other: (typeof others)[number]): string =>
    `${other.name} then has ${factorText(other.factorOfSafety)}`;
  const checks = others
    .filter((other) => !weaker.includes(other))
    .map((other) => `${then(other)}.`);
  const [before, after] = [model, design?.model ?? model].map((one) =>
    isDrain ? linesInUse(one).at(-1) : one.ground,
  );
  return (
    <section aria-label={NAMES[kind]} className="min-w-0 space-y-2 rounded-lg border p-3 sm:p-4">
      <div className="flex items-baseline justify-between gap-3">
        <h3 className="font-semibold">{NAMES[kind]}</h3>
        <span className={size ? "text-lg font-semibold tabular-nums" : "text-muted"}>
          {size || "Target not reached"}
        </span>
      </div>
      <p>{[summary, ...checks].join(" ")}</p>
      {weaker.length > 0 && (
        <Notice tone="warning">{listText(weaker.map(then))}, short of the target.</Notice>
      )}
      {design && (
        <ModelFigure
          subject={subject}
          title={`${NAMES[kind]}: after the works`}
          // A berm is a layer of its own, which would shift the soils' colours.
          model={kind === "berm" ? { ...model, ground: design.model.ground } : design.model}
          surfaces={[drawn("Slip surface", design.solution)]}
          maxHeight={240}
          legend={[
            {
              label: isDrain ? "Drained" : kind === "berm" ? "Fill" : "Cut",
              color: WORKS,
              shape: "fill",
            },
          ]}
        >
          {(frame) => before && after && change(before, after, frame)}
        </ModelFigure>
      )}
      <Cautions warnings={warnings} />
    </section>
  );
}

export function RemediesPanel({ subject, study }: StudyProps<"remedies">): ReactElement {
  const { units, layers } = subject.model;
  return (
    <StudyCard
      {...{ subject, study }}
      title="Remedies"
      description="The smallest works of each kind that give the target, with the water as it is in this assessment. A mechanism that searches does so again after every change."
      fields={
        <>
          <TargetField usual={1.5} />
          <NumberInput
            label="Toe station"
            name="toe"
            unit={lengthUnit(subject)}
            signed
            placeholder="Foot of the face"
          />
          <Checkbox label="Cuts drain the water table" name="drained" />
          <fieldset className="grid grid-cols-2 gap-x-3 gap-y-2">
            <legend className="mb-1 text-[0.8125rem] text-muted">The berm's fill</legend>
            <NumberInput
              label="Friction"
              name="friction"
              unit="°"
              defaultValue={layers[0].frictionAngle}
            />
            <NumberInput
              label="Cohesion"
              name="cohesion"
              unit={unitOf("stress", units)}
              defaultValue={layers[0].cohesion}
            />
            <NumberInput
              label="Unit weight"
              name="weight"
              unit={unitOf("unitWeight", units)}
              defaultValue={layers[0].unitWeight}
            />
            <p className="col-span-2 text-[0.8125rem] text-muted">
              It starts as the top layer, at this mechanism's strength. A weak fill may slide by
              itself.
            </p>
          </fieldset>
        </>
      }
      read={(fields) => ({
        target: fields.factor(),
        toe: fields.optional("toe"),
        drained: fields.text("drained") !== "",
        fillFrictionAngle: fields.number("friction", 0, 80),
        fillCohesion: fields.number("cohesion", 0),
        fillUnitWeight: fields.number("weight", 0.1, 1000),
      })}
    >
      {(answer, { target }) => (
        <>
          <Result
            summary={answer.summary}
            warnings={[
              ...answer.warnings,
              ...answer.each.flatMap((one) => sideEffects(one, target)),
            ]}
          />
          <div className="grid grid-cols-1 items-start gap-4 empty:hidden xl:grid-cols-2">
            {answer.each.map((remedy) => (
              <RemedyCard key={remedy.kind} {...{ subject, remedy, target }} />
            ))}
          </div>
        </>
      )}
    </StudyCard>
  );
}

export function SpreadingPanel({ subject, study }: StudyProps<"spreading">): ReactElement {
  const { model } = subject;
  return (
    <StudyCard
      {...{ subject, study }}
      title="Sudden spreading"
      description="The whole bank slides as a block on an aquifer whose pore pressure leaves it little effective stress. Use it only where there is such a layer."
      fields={
        <>
          <TargetField usual={1} />
          <Select label="Aquifer" name="layer">
            <option value="">At the base</option>
            {model.layers.slice(1).map((_, i) => (
              <option key={i} value={i + 1}>
                {layerName(model, i + 1)}
              </option>
            ))}
          </Select>
          <NumberInput
            label="Its friction angle"
            name="friction"
            unit="°"
            placeholder="The layer's, or 30"
          />
          <Checkbox label="It drains at the toe" name="vented" />
        </>
      }
      read={(fields) => ({
        target: fields.factor(),
        layer: fields.text("layer") ? [fields.number("layer")] : undefined,
        frictionAngle: fields.optional("friction", 0, 80),
        vented: fields.text("vented") !== "",
      })}
    >
      {({ design, ...answer }, { target }) => (
        <>
          <Result {...answer} />
          <div className={TWO_FIGURES}>
            <FactorCurve
              {...{ subject, target }}
              title="Factor of safety against the aquifer's head"
              label="Spreading block"
              x={{
                label: "Total head",
                unit: lengthUnit(subject),
                levels:
                  answer.upliftHead === null ? [] : [{ label: "Uplift", value: answer.upliftHead }],
              }}
              points={answer.curve.map(({ head, factorOfSafety }) => [head, factorOfSafety])}
              crossing={{ label: "Limit", value: answer.head }}
            />
            {design && (
              <ModelFigure
                subject={subject}
                title="At that head"
                model={design.model}
                surfaces={[drawn("Spreading block", design.solution)]}
              />
            )}
          </div>
        </>
      )}
    </StudyCard>
  );
}
