"use client";

import type { ReactElement } from "react";
import { type Instrument, isPiezometer, type SlopeIndicator } from "@/lib/monitoring/instruments/instrument";
import {
  ChoiceField,
  FlagField,
  NumberField,
  OptionalGroup,
  QuantityField,
  Row,
  TextField,
} from "../form/fields";
import { Disclosure, ListField } from "../form/groups";
import { useSite } from "../form/site-context";
import { at, BLANK, holding, orEmpty, type Slot } from "../form/slot";
import { TimeField } from "../form/time-field";

function BarometerField({
  slot,
  hint,
}: {
  slot: Slot<string | undefined>;
  hint: string;
}): ReactElement {
  const barometers = useSite().document.instruments.filter(({ kind }) => kind === "barometer");
  return (
    <ChoiceField
      slot={slot}
      label="Barometer"
      hint={hint}
      none="None"
      options={barometers.map(({ id }) => id)}
    />
  );
}

function CasingFields({ slot }: { slot: Slot<SlopeIndicator> }): ReactElement {
  const zones = at(slot, "shearZones");
  return (
    <>
      <Row wide>
        <NumberField
          slot={at(slot, "azimuth")}
          label="Azimuth of A0"
          hint="Clockwise from north."
          unit="°"
          optional
        />
        <NumberField
          slot={at(slot, "downslopeAzimuth")}
          label="Downslope azimuth"
          hint="Without both, A0 points downslope."
          unit="°"
          optional
        />
        <TimeField
          slot={at(slot, "baseline")}
          label="Baseline"
          hint="The first survey at or after this time; by default, the first of all."
          optional
        />
      </Row>
      <OptionalGroup
        slot={at(slot, "acceptedRate")}
        label="Accept a rate of creep"
        hint="Movement up to this rate is no advisory. Acceleration is still a warning."
        initial={{ perYear: BLANK, reason: "" }}
      >
        {(rate) => (
          <Row wide>
            <QuantityField
              slot={at(rate, "perYear")}
              label="Movement in a year"
              quantity="smallLength"
            />
            <TextField slot={at(rate, "reason")} label="Reason" />
          </Row>
        )}
      </OptionalGroup>
      <Disclosure title="Shear zones" slots={[zones]}>
        <ListField
          slot={orEmpty(zones, [])}
          noun="shear zone"
          hint="Depths to follow, as well as any other zones that are found in the surveys."
          create={() => ({ top: BLANK, bottom: BLANK })}
        >
          {(zone) => (
            <Row>
              <QuantityField slot={at(zone, "top")} label="From depth" />
              <QuantityField slot={at(zone, "bottom")} label="To depth" />
            </Row>
          )}
        </ListField>
      </Disclosure>
    </>
  );
}

/** Where an instrument is, and what else its kind must know to turn a reading into a level. */
export function KindFields({ slot }: { slot: Slot<Instrument> }): ReactElement {
  const { sections } = useSite().document;
  const piezometer = holding(slot, isPiezometer);
  const pipe = holding(slot, (one) => "topOfPipe" in one);
  const wire = holding(slot, (one) => one.kind === "vibrating-wire");
  const logger = holding(slot, (one) => one.kind === "pressure-logger");
  const river = holding(slot, (one) => one.kind === "river-gauge");
  const casing = holding(slot, (one) => one.kind === "slope-indicator");
  return (
    <>
      <Row>
        <ChoiceField
          slot={at(slot, "section")}
          label="Section"
          none="None"
          options={sections.map(({ id }) => id)}
        />
        <QuantityField slot={at(slot, "station")} label="Station" optional={!piezometer} signed />
        {piezometer && (
          <QuantityField slot={at(piezometer, "tipElevation")} label="Tip elevation" signed />
        )}
        {pipe && (
          <QuantityField
            slot={at(pipe, "topOfPipe")}
            label="Top of pipe"
            hint="The elevation that depths are measured from."
            signed
          />
        )}
        {river && (
          <QuantityField
            slot={at(river, "datum")}
            label="Datum"
            hint="Level = datum + reading."
            signed
          />
        )}
        {casing && (
          <QuantityField
            slot={at(casing, "topElevation")}
            label="Top elevation"
            hint="By default, the ground."
            optional
            signed
          />
        )}
        {wire && <BarometerField slot={at(wire, "barometer")} hint="For an unvented sensor." />}
        {logger && <BarometerField slot={at(logger, "barometer")} hint="For an absolute logger." />}
      </Row>
      {logger && (
        <FlagField
          slot={at(logger, "absolute")}
          label="Absolute"
          hint="It is not vented, so it reads the air's pressure as well as the water's."
        />
      )}
      {casing && <CasingFields slot={casing} />}
    </>
  );
}
