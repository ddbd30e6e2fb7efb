"use client";

import type { ReactElement } from "react";
import { QuantityField, Row } from "@/components/screens/setup/form/fields";
import { ListField } from "@/components/screens/setup/form/groups";
import { at, orEmpty } from "@/components/screens/setup/form/slot";
import { BLANK } from "@/lib/common/decimal";
import type { PanelProps } from "./accordion";
import { ActionFields } from "./action-fields";

export function LoadsPanel({ slot }: PanelProps): ReactElement {
  return (
    <div className="space-y-4">
      <ListField
        slot={orEmpty(at(slot, "loads"), [])}
        noun="load"
        hint="Vertical pressures on the ground, such as a road or a stockpile."
        create={() => ({ from: BLANK, to: BLANK, pressure: BLANK })}
      >
        {(load) => (
          <Row>
            <QuantityField slot={at(load, "from")} label="From station" signed />
            <QuantityField slot={at(load, "to")} label="To station" signed />
            <QuantityField slot={at(load, "pressure")} label="Pressure" quantity="stress" />
          </Row>
        )}
      </ListField>
      <div className="space-y-3 border-t pt-3">
        <ActionFields slot={slot} hint="For every mechanism without its own." />
      </div>
    </div>
  );
}
