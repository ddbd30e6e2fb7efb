"use client";

import type { ReactElement } from "react";
import { ChoiceField, Row, TextField } from "@/components/screens/setup/form/fields";
import { Disclosure } from "@/components/screens/setup/form/groups";
import { PointsField } from "@/components/screens/setup/form/points-field";
import { at, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { METHOD_NAMES } from "@/lib/analysis/stability/model/method-names";
import type { IntersliceFunction } from "@/lib/analysis/stability/model/model";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";
import { newMechanism } from "../draft/starts";
import { Accordion, type PanelProps } from "./accordion";
import { ActionFields } from "./action-fields";
import { SurfaceFields } from "./surface-fields";

const FUNCTIONS: Record<IntersliceFunction, string> = {
  "half-sine": "Half sine",
  constant: "Constant",
  "clipped-sine": "Clipped sine",
  trapezoid: "Trapezoid",
};

function MechanismFields({
  slot,
  section,
}: {
  slot: Slot<Mechanism>;
  section: Section;
}): ReactElement {
  const [shape, thrust] = [at(slot, "intersliceFunction"), at(slot, "thrustLine")];
  return (
    <>
      <Row>
        <TextField slot={at(slot, "name")} label="Name" optional />
        <TextField slot={at(slot, "id")} label="Id" hint="Its history goes by this." />
        <ChoiceField slot={at(slot, "method")} label="Method" options={METHOD_NAMES} />
        <ChoiceField
          slot={at(slot, "strength")}
          label="Strength"
          options={{ peak: "Peak", residual: "Residual" }}
        />
      </Row>
      <SurfaceFields mechanism={slot} section={section} />
      <Disclosure
        title="Tension crack and seismic load"
        slots={[at(slot, "tensionCrack"), at(slot, "seismic")]}
      >
        <ActionFields slot={slot} hint="In place of the section's." />
      </Disclosure>
      <Disclosure title="Interslice forces" slots={[shape, thrust]}>
        <ChoiceField
          slot={shape}
          label="Interslice function"
          hint="For Morgenstern and Price's method."
          none="The default, a half sine"
          options={FUNCTIONS}
        />
        <PointsField
          slot={orEmpty(thrust, [])}
          label="Line of thrust"
          hint="For the methods that assume one."
        />
      </Disclosure>
    </>
  );
}

export function MechanismsPanel({ slot, ...fold }: PanelProps): ReactElement {
  return (
    <div className="space-y-3">
      <p className="text-[0.8125rem] text-muted">
        The section's figure is the lowest of these. An old slide moves on its own surface at
        residual strength; a first slide needs a search at peak strength.
      </p>
      <Accordion
        {...fold}
        list={at(slot, "mechanisms")}
        noun="mechanism"
        titleOf={({ id, name }) => name || `Mechanism ${id}`}
        create={() => newMechanism(slot.value.mechanisms)}
      >
        {(mechanism) => <MechanismFields slot={mechanism} section={slot.value} />}
      </Accordion>
    </div>
  );
}
