"use client";

import type { ReactElement, ReactNode } from "react";
import { type Instrument, isPiezometer, kindOf } from "@/lib/monitoring/instruments/instrument";
import { ChoiceField, QuantityField, Row, TextField } from "../form/fields";
import { Disclosure, ListField } from "../form/groups";
import { useSite } from "../form/site-context";
import { at, orEmpty, type Slot } from "../form/slot";
import { TimeField } from "../form/time-field";
import { DescribedFields } from "./described-fields";

/** Where an instrument is, and what else its kind must know to turn a reading into a level. */
export function KindFields({ slot }: { slot: Slot<Instrument> }): ReactElement {
  const sections = useSite().document.sections.map(({ id }) => id);
  const { form, quantities } = kindOf(slot.value);
  const optional = !isPiezometer(slot.value);
  return (
    <>
      <Row>
        <ChoiceField slot={at(slot, "section")} label="Section" none="None" options={sections} />
        <QuantityField slot={at(slot, "station")} label="Station" optional={optional} signed />
        <DescribedFields {...{ slot, quantities }} fields={form.position} />
      </Row>
      <DescribedFields {...{ slot, quantities }} fields={form.more ?? []} />
    </>
  );
}

/** The dated settings of an instrument, if its kind has any. */
export function CalibrationFields({ slot }: { slot: Slot<Instrument> }): ReactNode {
  const { units } = useSite().document;
  const { calibration, quantities } = kindOf(slot.value);
  if (!calibration) return null;
  const { title, noun, hint, alwaysDated, blank, form } = calibration;
  type Sheet = ReturnType<typeof blank>;
  const sheets = at(slot as Slot<{ calibrations?: Sheet[] }>, "calibrations");
  // A later one must be given a date: without one, it would reach back over the whole record.
  const create = (): Sheet => ({
    ...blank(units),
    ...((sheets.value?.length || alwaysDated) && { from: "" }),
  });
  return (
    <Disclosure key={hint} title={title} slots={[sheets]}>
      <ListField slot={orEmpty(sheets, [])} {...{ noun, hint, create }}>
        {(sheet) => (
          <>
            <Row wide>
              <TimeField
                slot={at(sheet, "from")}
                label="In force from"
                hint="Without a time, from the first reading."
                optional
              />
              <TextField slot={at(sheet, "note")} label="Note" optional />
            </Row>
            <DescribedFields slot={sheet} fields={form(sheet.value)} quantities={quantities} />
          </>
        )}
      </ListField>
    </Disclosure>
  );
}
