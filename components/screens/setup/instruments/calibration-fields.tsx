"use client";

import type { ReactElement, ReactNode } from "react";
import { Select } from "@/components/shared/ui/field";
import { PRESSURE_UNITS, type PressureUnit } from "@/lib/common/units";
import type { GaugeCalibration, Instrument, WireCalibration } from "@/lib/monitoring/instruments/instrument";
import { ChoiceField, NumberField, QuantityField, Row, TextField } from "../form/fields";
import { Disclosure, ListField } from "../form/groups";
import { PointsField } from "../form/points-field";
import { useSite } from "../form/site-context";
import { at, BLANK, holding, orEmpty, type Slot } from "../form/slot";
import { TimeField } from "../form/time-field";

interface Dated {
  from?: string;
  note?: string;
}

interface DatedListProps<T> {
  slot: Slot<T[] | undefined>;
  title?: string;
  noun?: string;
  hint: string;
  blank: NoInfer<T>;
  /** The first one corrects the instrument's own setting, and so has a date too. */
  alwaysDated?: boolean;
  children: (item: Slot<T>) => ReactNode;
}

function DatedList<T extends Dated>(props: DatedListProps<T>): ReactElement {
  const { slot, title = "Calibrations", noun = "calibration", hint, blank, children } = props;
  const list = orEmpty(slot, []);
  // A later one must be given a date: without one, it would reach back over the whole record.
  const create = (): T =>
    list.value.length > 0 || props.alwaysDated ? { ...blank, from: "" } : blank;
  return (
    <Disclosure title={title} slots={[slot]}>
      <ListField slot={list} noun={noun} hint={hint} create={create}>
        {(item) => (
          <>
            <Row wide>
              <TimeField
                slot={at<Dated, "from">(item, "from")}
                label="In force from"
                hint="Without a time, from the first reading."
                optional
              />
              <TextField slot={at<Dated, "note">(item, "note")} label="Note" optional />
            </Row>
            {children(item)}
          </>
        )}
      </ListField>
    </Disclosure>
  );
}

function GaugeSheet({ slot }: { slot: Slot<GaugeCalibration> }): ReactElement {
  const { curve, slope, offset, ...sheet } = slot.value;
  return (
    <>
      <Row wide>
        <ChoiceField slot={at(slot, "unit")} label="Unit of the sheet" options={PRESSURE_UNITS} />
        <Select
          label="Form"
          value={curve ? "curve" : "line"}
          onChange={({ target }) =>
            slot.set(target.value === "curve" ? { ...sheet, curve: [] } : sheet)
          }
        >
          <option value="line">True = slope × gauge + offset</option>
          <option value="curve">A table of gauge and true pressure</option>
        </Select>
      </Row>
      {curve ? (
        <PointsField
          slot={{ ...at(slot, "curve"), value: curve }}
          label="Curve"
          names={["Gauge", "True"]}
          unit={sheet.unit}
          pasteFirst
        />
      ) : (
        <Row>
          <NumberField slot={at(slot, "slope")} label="Slope" placeholder="1" optional />
          <NumberField
            slot={at(slot, "offset")}
            label="Offset"
            unit={sheet.unit}
            placeholder="0"
            optional
            signed
          />
        </Row>
      )}
    </>
  );
}

const FORMULAS: Record<WireCalibration["formula"], string> = {
  "G(R0-R1)": "Linear: G (R₀ − R₁)",
  "G(R1-R0)": "Linear: G (R₁ − R₀)",
  polynomial: "Polynomial: A R² + B R + C",
};

function withFormula(sheet: WireCalibration, formula: WireCalibration["formula"]): WireCalibration {
  if (sheet.formula === "polynomial") {
    const { coefficients, ...rest } = sheet;
    return formula === "polynomial"
      ? sheet
      : { ...rest, formula, gaugeFactor: BLANK, zeroReading: BLANK };
  }
  const { gaugeFactor, zeroReading, ...rest } = sheet;
  return formula === "polynomial"
    ? { ...rest, formula, coefficients: [BLANK, BLANK, BLANK] }
    : { ...sheet, formula };
}

function WireSheet({ slot }: { slot: Slot<WireCalibration> }): ReactElement {
  const { unit, input } = slot.value;
  const linear = holding(slot, (sheet) => sheet.formula !== "polynomial");
  const polynomial = holding(slot, (sheet) => sheet.formula === "polynomial");
  return (
    <>
      <ChoiceField
        slot={{
          ...at(slot, "formula"),
          set: (formula: WireCalibration["formula"]) => slot.set(withFormula(slot.value, formula)),
        }}
        label="Formula"
        hint="Makers differ over the sign: choose the one printed on the sheet. R₀ is the zero reading."
        options={FORMULAS}
      />
      <Row>
        <ChoiceField slot={at(slot, "input")} label="R is in" options={["digits", "Hz"]} />
        <ChoiceField slot={at(slot, "unit")} label="Unit of the sheet" options={PRESSURE_UNITS} />
      </Row>
      <Row wide>
        {linear && (
          <>
            <NumberField
              slot={at(linear, "gaugeFactor")}
              label="Gauge factor G"
              unit={`${unit}/${input === "Hz" ? "Hz" : "digit"}`}
              signed
            />
            <NumberField slot={at(linear, "zeroReading")} label="Zero reading R₀" unit={input} />
          </>
        )}
        {polynomial &&
          ([0, 1, 2] as const).map((i) => (
            <NumberField
              key={i}
              slot={at(at(polynomial, "coefficients"), i)}
              label={`Coefficient ${"ABC"[i]}`}
              inputMode="text"
            />
          ))}
        <NumberField
          slot={at(slot, "thermalFactor")}
          label="Thermal factor"
          hint="Added for each degree above the zero temperature."
          unit={`${unit}/°C`}
          optional
          signed
        />
        <NumberField
          slot={at(slot, "zeroTemperature")}
          label="Zero temperature"
          unit="°C"
          optional
          signed
        />
        <NumberField
          slot={at(slot, "zeroBarometric")}
          label="Air pressure at the zero reading"
          hint="Needed to correct by a barometer."
          unit={unit}
          optional
        />
      </Row>
    </>
  );
}

/** The dated settings of whichever kind the instrument is, if it has any. */
export function CalibrationFields({ slot }: { slot: Slot<Instrument> }): ReactNode {
  const unit: PressureUnit = useSite().document.units === "si" ? "kPa" : "psi";
  const gauge = holding(slot, (one) => one.kind === "pneumatic" || one.kind === "pressure-logger");
  const wire = holding(slot, (one) => one.kind === "vibrating-wire");
  const pipe = holding(slot, (one) => "topOfPipe" in one);
  const river = holding(slot, (one) => one.kind === "river-gauge");
  return (
    <>
      {gauge && (
        <DatedList
          slot={at(gauge, "calibrations")}
          hint="Without one, the gauge is taken to read true."
          blank={{ unit }}
        >
          {(item) => <GaugeSheet slot={item} />}
        </DatedList>
      )}
      {wire && (
        <DatedList
          slot={at(wire, "calibrations")}
          hint="Needed for readings in Hz or digits. Readings that are already pressures need none."
          blank={{
            formula: "G(R0-R1)",
            input: "digits",
            unit,
            gaugeFactor: BLANK,
            zeroReading: BLANK,
          }}
        >
          {(item) => <WireSheet slot={item} />}
        </DatedList>
      )}
      {pipe && (
        <DatedList
          slot={at(pipe, "calibrations")}
          title="Changes to the top of the pipe"
          noun="change"
          hint="For a pipe that was cut, extended or levelled again."
          blank={{ topOfPipe: BLANK }}
          alwaysDated
        >
          {(item) => <QuantityField slot={at(item, "topOfPipe")} label="New top of pipe" signed />}
        </DatedList>
      )}
      {river && (
        <DatedList
          slot={at(river, "calibrations")}
          title="Changes of datum"
          noun="change"
          hint="For a gauge that was moved or levelled again."
          blank={{ datum: BLANK }}
          alwaysDated
        >
          {(item) => <QuantityField slot={at(item, "datum")} label="New datum" signed />}
        </DatedList>
      )}
    </>
  );
}
