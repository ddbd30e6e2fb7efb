"use client";

import { BellOff } from "lucide-react";
import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { ruleTitle, SILENCED_LEVELS } from "@/components/shared/site/alert-wording";
import { Button } from "@/components/shared/ui/button";
import { Input, Select } from "@/components/shared/ui/field";
import { HOUR } from "@/lib/common/time";
import type { Rule } from "@/lib/monitoring/site/rule";

const HOURS = {
  "1 hour": 1,
  "4 hours": 4,
  "12 hours": 12,
  "1 day": 24,
  "3 days": 72,
  "1 week": 168,
  "30 days": 720,
};

export function SilenceButton({ site, rules }: { site: string; rules: Rule[] }): ReactElement {
  const [open, setOpen] = useState(false);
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
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        <BellOff aria-hidden /> Silence
      </Button>
      {open && (
        <FormDialog
          title="Silence messages"
          submit="Start the silence"
          onSubmit={add}
          onClose={() => setOpen(false)}
        >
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
              {Object.entries(SILENCED_LEVELS).map(([level, words]) => (
                <option key={level} value={level}>
                  {words}
                </option>
              ))}
            </Select>
            <Select label="For" name="hours" defaultValue={4}>
              {Object.entries(HOURS).map(([words, hours]) => (
                <option key={hours} value={hours}>
                  {words}
                </option>
              ))}
            </Select>
          </div>
          <Input label="Reason" name="reason" maxLength={1000} autoComplete="off" required />
        </FormDialog>
      )}
    </>
  );
}
