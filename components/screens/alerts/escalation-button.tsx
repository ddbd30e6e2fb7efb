"use client";

import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";
import { Checkbox, Input } from "@/components/shared/ui/field";
import type { Escalation } from "@/lib/services/notifications/escalation";

const MINUTES = { type: "number", min: 1, max: 10_080, required: true };

export function EscalationButton(props: { site: string; escalation: Escalation }): ReactElement {
  const { repeatMinutes, escalateAfterMinutes, candidates, people } = props.escalation;
  const save = ({ repeat, after, ...ticked }: Record<string, string>): Promise<unknown> =>
    api.put("/sites/{site}/escalation", {
      site: props.site,
      body: {
        repeatMinutes: Number(repeat),
        escalateAfterMinutes: Number(after),
        people: Object.keys(ticked),
      },
    });
  return (
    <DialogButton size="sm" label="Escalation" title="When nobody acknowledges an alarm">
      <DialogForm submit="Save" onSubmit={save}>
        <div className="grid gap-3 sm:grid-cols-2">
          <Input
            {...MINUTES}
            label="Repeat every (minutes)"
            name="repeat"
            defaultValue={repeatMinutes}
          />
          <Input
            {...MINUTES}
            label="Escalate after (minutes)"
            name="after"
            defaultValue={escalateAfterMinutes}
          />
        </div>
        <fieldset>
          <legend className="font-medium">Escalate to</legend>
          <p className="mb-1 text-[0.8125rem] text-muted">
            They are emailed whatever they have chosen for themselves. With nobody ticked, it goes
            to all the site's engineers and admins.
          </p>
          <div className="max-h-56 overflow-y-auto">
            {candidates.map(({ id, name }) => (
              <Checkbox key={id} name={id} label={name} defaultChecked={people.includes(id)} />
            ))}
          </div>
        </fieldset>
      </DialogForm>
    </DialogButton>
  );
}
