"use client";

import { type ReactElement, useState } from "react";
import { ActionChoice } from "@/components/screens/instrument/controls/action-choice";
import { api } from "@/components/shared/api/client";
import { savePart } from "@/components/shared/api/save-part";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";
import { Textarea } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { formatDateTime, formatNumber } from "@/lib/common/format";
import { isoOf } from "@/lib/common/iso";
import { toSi, type UnitSystem } from "@/lib/common/units";
import type { SlopeIndicator } from "@/lib/monitoring/instruments/instrument";
import { estimateBiasShift, type Survey } from "@/lib/monitoring/instruments/survey";
import type { CasingSurvey } from "@/lib/services/surveys/casing";

interface SurveyActionsProps {
  site: string;
  zone: string;
  units: UnitSystem;
  instrument: SlopeIndicator;
  survey: CasingSurvey;
  baseline: Survey | undefined;
  /** The depth, in the site's unit, below which the casing is thought to be still. */
  stableBelow: number | undefined;
}

const ACTIONS = {
  exclude: { verb: "Exclude", label: "Exclude it" },
  include: { verb: "Include", label: "Include it again" },
  shift: { verb: "Correct", label: "Correct its bias shift" },
  unshift: { verb: "Undo the correction", label: "Take off its bias correction" },
  baseline: { verb: "Set the baseline", label: "Make it the baseline" },
};
type Action = keyof typeof ACTIONS;

function actionsOn({ survey, baseline }: SurveyActionsProps): Action[] {
  if (survey.excluded) return ["include"];
  const actions: Action[] = ["exclude"];
  if (baseline && survey.time > baseline.time) actions.push("shift");
  if (survey.biasShift) actions.push("unshift");
  if (survey.time !== baseline?.time) actions.push("baseline");
  return actions;
}

function AdjustForm(props: SurveyActionsProps): ReactElement {
  const { site, units, instrument, survey, baseline } = props;
  const offered = actionsOn(props);
  const [action, setAction] = useState(offered[0]);
  const [depth, setDepth] = useState(props.stableBelow ?? null);
  const depthUnit = units === "si" ? "m" : "ft";
  const estimate =
    baseline && depth !== null
      ? estimateBiasShift(baseline, survey, toSi(units)(depth, "length"), {
          ...instrument,
          depthUnit,
        })
      : null;

  async function adjust({ reason }: Record<string, string>): Promise<unknown> {
    const time = isoOf(survey.time);
    if (action === "baseline") {
      const changed = { ...instrument, baseline: time };
      return savePart(site, "instruments", changed, { units, original: instrument });
    }
    if (action === "shift" && !estimate?.ok) throw new Error("There is no correction to apply.");
    const change =
      action === "exclude" || action === "include"
        ? { excluded: action === "exclude" }
        : { biasShift: action === "shift" && estimate?.ok ? estimate.biasShift : null };
    const body = { instrument: instrument.id, time, reason, ...change };
    return api.post("/sites/{site}/surveys/adjustments", { site, body });
  }

  return (
    <DialogForm submit={ACTIONS[action].verb} onSubmit={adjust}>
      <ActionChoice
        legend="The survey's readings are kept, and each of these can be undone."
        actions={ACTIONS}
        offered={offered}
        chosen={action}
        onChoose={setAction}
      />
      {action === "shift" && (
        <NumberInput
          label="The ground is still below a depth of"
          unit={depthUnit}
          required
          value={depth}
          onValueChange={setDepth}
          error={estimate?.ok === false && estimate.reason}
          hint={
            estimate?.ok &&
            `A shift of ${formatNumber(estimate.biasShift.a, 1)} on A and ${formatNumber(estimate.biasShift.b, 1)} on B, in reading units, straightens the casing there.`
          }
        />
      )}
      {action === "baseline" ? (
        <p>
          Movement will be counted from this survey, also by alert rules, and earlier surveys will
          not be drawn. The rate, and the last year's movement, still count towards the status.
        </p>
      ) : (
        <Textarea label="Reason" name="reason" rows={2} required maxLength={2000} />
      )}
    </DialogForm>
  );
}

/** Excludes a survey, corrects its bias shift or makes it the baseline. */
export function SurveyActions(props: SurveyActionsProps): ReactElement {
  const when = formatDateTime(props.survey.time, props.zone);
  return (
    <DialogButton
      size="sm"
      variant="ghost"
      label="Adjust"
      aria-label={`Adjust the survey of ${when}`}
      title={`${props.instrument.id}, ${when}`}
    >
      <AdjustForm {...props} />
    </DialogButton>
  );
}
