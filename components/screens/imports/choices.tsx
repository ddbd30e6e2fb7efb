"use client";

import type { ReactElement } from "react";
import { Checkbox, Input } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import type { Question } from "@/lib/monitoring/mapping/columns";
import type { ImportSettingsInput } from "@/lib/services/imports/settings";

export type Chosen = Pick<
  ImportSettingsInput,
  "onConflict" | "reason" | "skipFuture" | "skipContradictions"
>;

const SWITCHES = {
  skipFuture: "Leave out the times in the future",
  skipContradictions: "Leave out the times that have two values",
};

function isSwitch(field: string): field is keyof typeof SWITCHES {
  return field in SWITCHES;
}

export function isAnswered({ field }: Question, chosen: Chosen): boolean {
  if (isSwitch(field)) return chosen[field] === true;
  if (field !== "onConflict") return false;
  return chosen.onConflict === "replace"
    ? Boolean(chosen.reason?.trim())
    : chosen.onConflict === "keep";
}

interface ChoiceProps {
  question: Question;
  chosen: Chosen;
  mayReplace: boolean;
  onChange: (changes: Chosen) => void;
}

/** A question about what to store, with the controls that answer it where there are any. */
export function Choice(props: ChoiceProps): ReactElement {
  const {
    question: { field, message },
    chosen,
    onChange,
  } = props;
  return (
    <Notice tone="warning">
      <p className="mb-1 last:mb-0">{message}</p>
      {field === "onConflict" && <ConflictChoice {...props} />}
      {isSwitch(field) && (
        <Checkbox
          label={SWITCHES[field]}
          checked={chosen[field] ?? false}
          onChange={({ target }) => onChange({ [field]: target.checked })}
        />
      )}
    </Notice>
  );
}

function ConflictChoice({
  chosen: { onConflict, reason },
  mayReplace,
  onChange,
}: ChoiceProps): ReactElement {
  return (
    <div role="radiogroup" aria-label="Where the file differs">
      <Checkbox
        type="radio"
        name="onConflict"
        label="Keep the stored values, and import the rest"
        checked={onConflict === "keep"}
        onChange={() => onChange({ onConflict: "keep", reason: undefined })}
      />
      <Checkbox
        type="radio"
        name="onConflict"
        label="Replace them, as corrections"
        hint={
          mayReplace
            ? "The originals are kept. Only a number replaces a reading, and no survey is replaced."
            : "This needs an engineer."
        }
        disabled={!mayReplace}
        checked={onConflict === "replace"}
        onChange={() => onChange({ onConflict: "replace" })}
      />
      {onConflict === "replace" && (
        <Input
          label="Reason"
          className="mt-2 mb-1 max-w-md"
          value={reason ?? ""}
          onChange={({ target }) => onChange({ reason: target.value })}
        />
      )}
    </div>
  );
}
