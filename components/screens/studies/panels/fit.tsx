"use client";

import type { ReactElement, ReactNode } from "react";
import { SURFACE } from "@/components/shared/charts/colors";
import { rateAmount, written } from "@/components/shared/records/casing-wording";
import { CASING_COLOR } from "@/components/shared/section/instruments";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Checkbox, Select } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { NumberInput } from "@/components/shared/ui/number-input";
import { METHOD_NAMES } from "@/lib/analysis/stability/model/method-names";
import type { Answer } from "@/lib/analysis/studies/kinds";
import { factorText, listText } from "@/lib/analysis/studies/wording";
import { formatDate } from "@/lib/common/format";
import { ReviseButton } from "../parts/adopt";
import { drawn, lengthUnit, ModelFigure } from "../parts/figures";
import { withMechanism } from "../parts/revisions";
import { HALF, type PanelProps, Result, StudyCard, type StudyProps } from "../parts/study-card";

/** A bank may creep at a factor this near to 1 and still agree with its model. */
const NEAR_FAILURE = 1.05;

function Disagreement({ subject }: PanelProps): ReactNode {
  const { site, shearZones, assessment } = subject;
  const moving = shearZones.flatMap(({ casing, rate }) =>
    rate
      ? `${written(rateAmount(rate, site.units))} in ${casing.id} (surveyed ${formatDate(rate.to, site.timeZone)})`
      : [],
  );
  if (moving.length === 0 || (assessment.factorOfSafety ?? 0) <= NEAR_FAILURE) return null;
  return (
    <Notice tone="warning" title="The bank is moving, although this model says that it is stable">
      It shears by {listText(moving)}, yet the mechanism has {factorText(assessment.factorOfSafety)}
      . A bank that slides is near F = 1, so the surface, the strength or the water in the model may
      be wrong.
    </Notice>
  );
}

function FittedSurface({
  subject,
  fit,
}: PanelProps & { fit: Answer<"fit-surface"> }): ReactElement {
  const { section, mechanism, model, shearZones } = subject;
  const { polyline, factorOfSafety, method, present } = fit;
  const name = mechanism.name ?? mechanism.id;
  const action = polyline && (
    <ReviseButton
      subject={subject}
      label="Adopt this surface"
      revise={({ use }) =>
        withMechanism(
          section,
          { ...mechanism, surface: { polyline }, method, thrustLine: undefined },
          use === "replace",
        )
      }
    >
      <Select
        label="Monitor this surface"
        name="use"
        hint={`By ${METHOD_NAMES[method]}, at ${mechanism.strength} strength.`}
      >
        <option value="add">As a new mechanism</option>
        <option value="replace">In place of {name}</option>
      </Select>
    </ReviseButton>
  );
  const comparison = ` ${name} has ${factorText(present.factorOfSafety)}.`;
  return (
    <>
      <Result {...fit} summary={fit.summary + (polyline ? comparison : "")} action={action} />
      <ModelFigure
        {...{ subject, model }}
        title="The fitted surface"
        maxHeight={360}
        casings={[...new Map(shearZones.map(({ casing }) => [casing.id, casing])).values()]}
        surfaces={[
          ...(polyline ? [{ label: "Fitted surface", trace: polyline, factorOfSafety }] : []),
          { ...drawn(name, present), secondary: true },
        ]}
        legend={[{ label: "Shear zone", color: CASING_COLOR, shape: "dot" }]}
      >
        {({ x, y }) =>
          shearZones.map(({ label, point }) => (
            <circle
              key={label}
              cx={x(point[0])}
              cy={y(point[1])}
              r={5}
              fill={CASING_COLOR}
              stroke={SURFACE}
              strokeWidth={1.5}
            />
          ))
        }
      </ModelFigure>
    </>
  );
}

const TITLE = "Slip surface";

function SurfaceFit({ subject, study }: StudyProps<"fit-surface">): ReactElement {
  const { shearZones } = subject;
  if (shearZones.length === 0) {
    return (
      <Card title={TITLE}>
        <EmptyState title="No shear zone has been found">
          A surface can be fitted once a slope indicator with a station on this section has been
          surveyed twice, and shows where the ground is shearing.
        </EmptyState>
      </Card>
    );
  }
  const end = { unit: lengthUnit(subject), signed: true, placeholder: "As now", className: HALF };
  const isLargest = (i: number): boolean =>
    shearZones.findIndex(({ casing }) => casing.id === shearZones[i].casing.id) === i;
  return (
    <StudyCard
      {...{ subject, study }}
      title={TITLE}
      description="The weakest surface through the scarp, the shear zones that the slope indicators found, and the toe."
      fields={
        <>
          <NumberInput label="Scarp station" name="scarp" {...end} />
          <NumberInput label="Toe station" name="toe" {...end} />
          <fieldset>
            <legend className="mb-1 font-medium">Shear zones</legend>
            {shearZones.map(({ label }, i) => (
              <Checkbox
                key={label}
                label={label}
                name="zone"
                value={i}
                defaultChecked={isLargest(i)}
              />
            ))}
          </fieldset>
        </>
      }
      read={(fields) => ({
        scarp: fields.optional("scarp"),
        toe: fields.optional("toe"),
        shearZones: fields.ticked("zone").map((i) => shearZones[Number(i)].point),
      })}
    >
      {(fit) => <FittedSurface {...{ subject, fit }} />}
    </StudyCard>
  );
}

export function FitSurfacePanel(props: StudyProps<"fit-surface">): ReactElement {
  return (
    <>
      <Disagreement {...props} />
      <SurfaceFit {...props} />
    </>
  );
}
