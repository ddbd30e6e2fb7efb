"use client";

import { type FormEvent, type ReactElement, useState } from "react";
import { TextField } from "@/components/screens/setup/form/fields";
import { RefusalNotice } from "@/components/screens/setup/form/refusal";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at } from "@/components/screens/setup/form/slot";
import { useDraft } from "@/components/screens/setup/form/use-draft";
import { LEAVE_QUESTION, useLeaveWarning } from "@/components/screens/setup/form/use-leave-warning";
import { savePart } from "@/components/shared/api/save-part";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import type { FieldProblem } from "@/lib/common/errors";
import { type Rule, sideOf, thresholdsOf } from "@/lib/monitoring/site/rule";
import { idFor, newRule } from "./drafts";
import { LevelFields, DeadbandFields } from "./level-fields";
import { RulePreview } from "./rule-preview";
import { WatchFields } from "./watch-fields";

interface RuleEditorProps {
  /** As it was when the edit began. Without one, a new rule. */
  rule?: Rule;
  onClose: () => void;
}

function missingThreshold(rule: Rule): FieldProblem[] {
  if (Object.keys(thresholdsOf(rule)).length > 0) return [];
  return [{ field: sideOf(rule), message: "Give at least one threshold" }];
}

export function RuleEditor({ rule, onClose }: RuleEditorProps): ReactElement {
  const site = useSite();
  const [start] = useState(() => rule ?? newRule(site.document));
  const { slot, unsaved, pending, error, save } = useDraft(start, {
    document: (draft) => ({ ...site.document, rules: [draft] }),
    part: "rules[0]",
    faults: missingThreshold,
  });
  useLeaveWarning(unsaved);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    const { units, rules } = site.document;
    const draft = { ...slot.value, id: rule?.id ?? idFor(slot.value, rules) };
    if (await save(() => savePart(site.id, "rules", draft, { units, original: rule }))) onClose();
  }

  return (
    <form onSubmit={submit} className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
      <Card title={rule ? "Edit the rule" : "New rule"}>
        <div className="space-y-4">
          <WatchFields slot={slot} />
          <LevelFields slot={slot} />
          <TextField label="Name" placeholder="Optional" slot={at(slot, "name")} optional />
          <DeadbandFields slot={slot} />
        </div>
      </Card>
      <RulePreview draft={slot.value} />
      <div className="space-y-3 lg:col-span-2">
        <RefusalNotice error={error} problems={slot.problems} />
        <div className="flex gap-2">
          <Button type="submit" variant="primary" disabled={pending}>
            Save the rule
          </Button>
          <Button onClick={() => (!unsaved || confirm(LEAVE_QUESTION)) && onClose()}>Cancel</Button>
        </div>
      </div>
    </form>
  );
}
