"use client";

import type { ReactElement } from "react";
import {
  GroupError,
  NumberField,
  QuantityField,
  Row,
  TextField,
} from "@/components/screens/setup/form/fields";
import { Disclosure } from "@/components/screens/setup/form/groups";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { STATUS_WORDS, statusColor } from "@/components/shared/ui/status";
import { fromSi } from "@/lib/common/units";
import {
  ALERT_LEVELS,
  type Rule,
  sideOf,
  type Thresholds,
  thresholdsOf,
  watchableOf,
} from "@/lib/monitoring/site/rule";

export function LevelFields({ slot }: { slot: Slot<Rule> }): ReactElement {
  const side = sideOf(slot.value);
  const { quantity, side: onlySide } = watchableOf(slot.value.watch);
  const thresholds: Slot<Thresholds> = { ...at(slot, side), value: thresholdsOf(slot.value) };
  const actions = orEmpty<NonNullable<Rule["actions"]>>(at(slot, "actions"), {});
  return (
    <fieldset className="@container min-w-0 space-y-3">
      <legend className="mb-2 text-[0.8125rem] text-muted">
        Fill in the levels that you need. An action goes into its level's message.
      </legend>
      {ALERT_LEVELS.map((level) => (
        <div
          key={level}
          className="grid gap-x-3 gap-y-2 border-l-3 pl-3 @sm:grid-cols-[9.5rem_1fr]"
          style={{ borderColor: statusColor(level, "mark") }}
        >
          <QuantityField
            label={`${STATUS_WORDS[level]} ${side}`}
            slot={at(thresholds, level)}
            quantity={quantity}
            signed={!onlySide}
            optional
          />
          <TextField label={`Action at ${level}`} slot={at(actions, level)} optional />
        </div>
      ))}
      <GroupError slot={thresholds} />
    </fieldset>
  );
}

export function DeadbandFields({ slot }: { slot: Slot<Rule> }): ReactElement {
  const { quantity, deadband: usual } = watchableOf(slot.value.watch);
  const shown = Number(fromSi(useSite().document.units)(usual, quantity).toPrecision(2));
  const slots = [at(slot, "deadband"), at(slot, "delayMinutes"), at(slot, "clearDelayMinutes")];
  const minutes = { unit: "min", placeholder: "0", optional: true };
  return (
    <Disclosure title="Deadband and delays" slots={slots}>
      <QuantityField
        label="Deadband"
        hint="How far back past a threshold the value must come before that level ends."
        placeholder={usual > 0 ? `Up to ${shown}` : "0"}
        slot={slots[0]}
        quantity={quantity}
        optional
      />
      <Row wide>
        <NumberField {...minutes} label="A breach must last" slot={slots[1]} />
        <NumberField {...minutes} label="A recovery must last" slot={slots[2]} />
      </Row>
    </Disclosure>
  );
}
