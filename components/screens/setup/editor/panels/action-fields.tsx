"use client";

import type { ReactElement } from "react";
import {
  NumberField,
  OptionalGroup,
  QuantityField,
  Row,
} from "@/components/screens/setup/form/fields";
import { at, type Slot } from "@/components/screens/setup/form/slot";
import { BLANK } from "@/lib/common/decimal";
import type { Section } from "@/lib/monitoring/site/section";

interface ActionFieldsProps {
  slot: Slot<Pick<Section, "tensionCrack" | "seismic">>;
  hint: string;
}

/** The crack and the earthquake, of a whole section or of one mechanism. */
export function ActionFields({ slot, hint }: ActionFieldsProps): ReactElement {
  return (
    <>
      <OptionalGroup
        slot={at(slot, "tensionCrack")}
        label="Tension crack"
        hint={hint}
        initial={{ depth: BLANK, waterFraction: 1 }}
      >
        {(crack) => (
          <Row>
            <QuantityField slot={at(crack, "depth")} label="Crack depth" />
            <NumberField
              slot={at(crack, "waterFraction")}
              label="Water in the crack"
              hint="From 0, dry, to 1, full."
              optional
            />
          </Row>
        )}
      </OptionalGroup>
      <NumberField
        slot={at(slot, "seismic")}
        label="Horizontal seismic coefficient"
        hint={hint}
        optional
      />
    </>
  );
}
