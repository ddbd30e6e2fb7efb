"use client";

import type { ReactElement } from "react";
import {
  ChoiceField,
  NumberField,
  OptionalGroup,
  QuantityField,
  Row,
  TextField,
} from "@/components/screens/setup/form/fields";
import { Disclosure } from "@/components/screens/setup/form/groups";
import { PointsField } from "@/components/screens/setup/form/points-field";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { BLANK } from "@/lib/common/decimal";
import { unitOf } from "@/lib/common/units";
import type { SectionLayer } from "@/lib/monitoring/site/section";
import { newLayer } from "../draft/starts";
import { Accordion, type PanelProps } from "./accordion";

interface LayerFieldsProps {
  slot: Slot<SectionLayer>;
  isFirst: boolean;
  surfaces: string[];
}

function LayerFields({ slot, isFirst, surfaces }: LayerFieldsProps): ReactElement {
  const { units } = useSite().document;
  const [top, gradient, ru, line] = [
    at(slot, "top"),
    at(slot, "cohesionGradient"),
    at(slot, "ru"),
    at(slot, "piezometricLine"),
  ];
  return (
    <>
      <Row>
        <TextField slot={at(slot, "name")} label="Name" optional />
        <QuantityField slot={at(slot, "unitWeight")} label="Unit weight" quantity="unitWeight" />
        <QuantityField slot={at(slot, "cohesion")} label="Cohesion" quantity="stress" />
        <NumberField slot={at(slot, "frictionAngle")} label="Friction angle" unit="°" />
      </Row>
      <OptionalGroup
        slot={at(slot, "residual")}
        label="It has a residual strength"
        initial={{ cohesion: 0, frictionAngle: BLANK }}
      >
        {(residual) => (
          <Row>
            <QuantityField
              slot={at(residual, "cohesion")}
              label="Residual cohesion"
              quantity="stress"
            />
            <NumberField slot={at(residual, "frictionAngle")} label="Residual angle" unit="°" />
          </Row>
        )}
      </OptionalGroup>
      {(surfaces.length > 1 || slot.value.piezometricSurface) && (
        <ChoiceField
          slot={at(slot, "piezometricSurface")}
          label="Piezometric surface"
          none="The default"
          options={surfaces}
        />
      )}
      {!isFirst && (
        <PointsField
          slot={orEmpty(top, [])}
          label="Top"
          hint="It is cut off where it rises above the ground."
        />
      )}
      <Disclosure
        title="Cohesion with depth, and fixed pore pressure"
        slots={[gradient, ru, line, ...(isFirst ? [top] : [])]}
      >
        <Row>
          <NumberField
            slot={gradient}
            label="Cohesion gradient"
            hint="Below the layer's top."
            unit={`${unitOf("stress", units)}/${unitOf("length", units)}`}
            optional
            signed
          />
          <NumberField
            slot={ru}
            label="Pore pressure ratio"
            hint="It replaces the readings in this layer."
            optional
          />
        </Row>
        {isFirst && (
          <PointsField
            slot={orEmpty(top, [])}
            label="Top"
            hint="Where the gradient starts, if not at the ground."
          />
        )}
        <PointsField
          slot={orEmpty(line, [])}
          label="Own piezometric line"
          hint="It replaces the default surface in this layer, and does not follow the readings."
        />
      </Disclosure>
    </>
  );
}

export function LayersPanel({ slot, ...fold }: PanelProps): ReactElement {
  const surfaces = slot.value.piezometricSurfaces.map(({ id }) => id);
  return (
    <Accordion
      {...fold}
      list={at(slot, "layers")}
      noun="layer below"
      fewest={1}
      titleOf={({ name }, i) => name || `Layer ${i + 1}`}
      create={(index) => newLayer(slot.value, index)}
    >
      {(layer, i) => <LayerFields slot={layer} isFirst={i === 0} surfaces={surfaces} />}
    </Accordion>
  );
}
