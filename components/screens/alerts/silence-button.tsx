"use client";

import { BellOff } from "lucide-react";
import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";
import { Options } from "@/components/shared/forms/options";
import { ruleTitle, SILENCED_LEVELS } from "@/components/shared/site/alert-wording";
import { Input, Select } from "@/components/shared/ui/field";
import { HOUR } from "@/lib/common/time";
import type { Rule } from "@/lib/monitoring/site/rule";

const HOURS = {
  1: "1 hour",
  4: "4 hours",
  12: "12 hours",
  24: "1 day",
  72: "3 days",
  168: "1 week",
  720: "30 days",
};

const LABEL = (
  <>
    <BellOff aria-hidden /> Silence
  </>
);

export function SilenceButton({ site, rules }: { site: string; rules: Rule[] }): ReactElement {
  const add = ({ rule, upTo, hours, reason }: Record<string, string>): Promise<unknown> =>
    api.post("/sites/{site}/silences", {
      site,
      body: {
        rule: rule || undefined,
        upTo: upTo as keyof typeof SILENCED_LEVELS,
        reason,
        until: new Date(Date.now() + Number(hours) * HOUR).toISOString(),
      },
    });
  return (
    <DialogButton size="sm" label={LABEL} title="Silence messages">
      <DialogForm submit="Start the silence" onSubmit={add}>
        <p className="text-muted">
          Alerts still open and show here. Any that is active when the silence ends is sent then.
        </p>
        <Select label="Rule" name="rule">
          <option value="">Every rule</option>
          {rules.map((rule) => (
            <option key={rule.id} value={rule.id}>
              {ruleTitle(rule)}
            </option>
          ))}
        </Select>
        <div className="grid gap-3 sm:grid-cols-2">
          <Select label="Levels" name="upTo" defaultValue="warning">
            <Options of={SILENCED_LEVELS} />
          </Select>
          <Select label="For" name="hours" defaultValue={4}>
            <Options of={HOURS} />
          </Select>
        </div>
        <Input label="Reason" name="reason" maxLength={1000} autoComplete="off" required />
      </DialogForm>
    </DialogButton>
  );
}
