"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { clockText, timeOfClock } from "@/components/shared/forms/clock";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";
import { Input, Select, Textarea } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { parseDecimal } from "@/lib/common/decimal";
import { formatDateTime } from "@/lib/common/format";
import { isoOf } from "@/lib/common/iso";
import type { ListedReading } from "@/lib/services/readings/list";
import { ActionChoice } from "../controls/action-choice";

interface AmendButtonProps {
  site: string;
  zone: string;
  reading: ListedReading;
  /** Those that the instrument can be read in, the usual one first. */
  units: readonly string[];
}

const ACTIONS = {
  correct: { verb: "Correct", label: "Correct the value" },
  accept: { verb: "Accept", label: "Accept it as right" },
  exclude: { verb: "Exclude", label: "Exclude it from the analysis" },
  restore: { verb: "Restore", label: "Go back to what was entered" },
};
type Action = keyof typeof ACTIONS;

function offeredFor({ level, flags, amendments }: ListedReading): Action[] {
  const state = amendments.at(-1)?.action ?? "restore";
  const hasValue = level !== null || flags.includes("impossible");
  return (Object.keys(ACTIONS) as Action[]).filter(
    (one) => one === "correct" || (one !== state && (one !== "accept" || hasValue)),
  );
}

function AmendForm({ site, zone, reading, units }: AmendButtonProps): ReactElement {
  const { instrument, time } = reading;
  const [action, setAction] = useState<Action>("correct");
  const last = reading.amendments.at(-1);
  // An acceptance carries on the correction that it accepts.
  const inForce = last?.value == null ? reading : last;

  function amend({ value, unit, since, reason }: Record<string, string>): Promise<void> {
    const which = { instrument, time: time.toISOString(), reason };
    const body =
      action === "correct"
        ? { ...which, action, value: parseDecimal(value) ?? NaN, unit }
        : { ...which, action, ...(since && { from: isoOf(timeOfClock(since, zone)) ?? since }) };
    return api.post("/sites/{site}/readings/amendments", { site, body });
  }

  return (
    <DialogForm submit={ACTIONS[action].verb} onSubmit={amend}>
      <ActionChoice
        legend="What was entered is kept, and history is assessed again."
        actions={ACTIONS}
        offered={offeredFor(reading)}
        chosen={action}
        onChoose={setAction}
      />
      {action === "correct" && (
        <div className="grid grid-cols-[3fr_2fr] gap-3">
          <NumberInput
            label="Corrected value"
            name="value"
            defaultValue={inForce.value}
            required
            signed
          />
          <Select label="Unit" name="unit" defaultValue={inForce.unit ?? units[0]}>
            {units.map((unit) => (
              <option key={unit}>{unit}</option>
            ))}
          </Select>
        </div>
      )}
      {action === "accept" && (
        <p className="text-muted">
          Later readings are judged against it. A level that was held out as far from the bank then
          counts; a value that the instrument cannot give stays out.
        </p>
      )}
      {(action === "exclude" || action === "restore") && (
        <Input
          type="datetime-local"
          label="And every reading back to"
          hint="Leave it empty for this reading alone."
          name="since"
          max={clockText(time.getTime(), zone)}
        />
      )}
      <Textarea label="Reason" name="reason" rows={2} required maxLength={2000} />
    </DialogForm>
  );
}

/** Corrects, accepts, excludes or restores a reading. */
export function AmendButton(props: AmendButtonProps): ReactElement {
  const when = formatDateTime(props.reading.time, props.zone);
  return (
    <DialogButton
      size="sm"
      variant="ghost"
      label="Amend"
      aria-label={`Amend the reading of ${when}`}
      title={`${props.reading.instrument}, ${when}`}
    >
      <AmendForm {...props} />
    </DialogButton>
  );
}
