"use client";

import { BellRing, Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { useSite } from "@/components/screens/setup/form/site-context";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { ruleTitle } from "@/components/shared/site/alert-wording";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { STATUS_WORDS } from "@/components/shared/ui/status";
import { formatPlain } from "@/lib/common/format";
import { unitOf, type UnitSystem } from "@/lib/common/units";
import { describeWatch } from "@/lib/monitoring/rules/wording";
import {
  ALERT_LEVELS,
  type Rule,
  sideOf,
  thresholdsOf,
  watchableOf,
} from "@/lib/monitoring/site/rule";
import { BuiltInRules } from "./built-in-rules";
import { watchablesOf } from "./drafts";
import { RuleEditor } from "./rule-editor";

function factsOf(rule: Rule, units: UnitSystem): string[] {
  const unit = unitOf(watchableOf(rule.watch).quantity, units);
  const levels = ALERT_LEVELS.flatMap((level) => {
    const value = thresholdsOf(rule)[level];
    if (value === undefined) return [];
    return `${STATUS_WORDS[level]} ${sideOf(rule)} ${formatPlain(value)}\u00a0${unit}`.trim();
  });
  return [
    ...(rule.name ? [describeWatch(rule.watch)] : []),
    ...levels,
    ...(rule.delayMinutes ? [`After ${rule.delayMinutes} min`] : []),
  ];
}

export function RuleList(): ReactElement {
  const { id: site, document } = useSite();
  const [editing, setEditing] = useState<{ rule?: Rule }>();
  if (editing) return <RuleEditor rule={editing.rule} onClose={() => setEditing(undefined)} />;

  const canAdd = watchablesOf(document).length > 0;
  const add = (
    <Button variant="primary" onClick={() => setEditing({})}>
      <Plus aria-hidden /> New rule
    </Button>
  );
  return (
    <div className="space-y-4">
      <Card
        flush
        title="Rules"
        description="Each watches one value, and opens an alert when it crosses a threshold."
        actions={canAdd && add}
      >
        {document.rules.length === 0 && (
          <EmptyState
            title="No rule yet, so a low factor of safety alerts nobody"
            icon={<BellRing />}
          >
            {canAdd
              ? "Start with a rule on a section's factor of safety."
              : "Add an instrument or a section first."}
          </EmptyState>
        )}
        <ItemList>
          {document.rules.map((rule) => (
            <Item key={rule.id} title={ruleTitle(rule)} facts={factsOf(rule, document.units)}>
              <Button
                size="sm"
                variant="ghost"
                aria-label={`Edit ${ruleTitle(rule)}`}
                onClick={() => setEditing({ rule })}
              >
                Edit
              </Button>
              <ConfirmDelete
                route="/sites/{site}/rules/{rule}"
                path={{ site, rule: rule.id }}
                verb="Remove"
                subject={ruleTitle(rule)}
              >
                An active alert of this rule is withdrawn. Its past alerts are kept.
              </ConfirmDelete>
            </Item>
          ))}
        </ItemList>
      </Card>
      <BuiltInRules />
    </div>
  );
}
