"use client";

import type { ReactElement } from "react";
import { formatCount, formatPlain } from "@/lib/common/format";
import { DAY } from "@/lib/common/time";
import { fromSi, unitOf } from "@/lib/common/units";
import {
  checksOf,
  type Gauge,
  type Instrument,
  isGauge,
  kindOf,
  levelQuantity,
} from "@/lib/monitoring/instruments/instrument";
import { NumberField, Row, TextField } from "../form/fields";
import { Disclosure, ListField } from "../form/groups";
import { useSite } from "../form/site-context";
import { at, holding, orEmpty, type Slot } from "../form/slot";
import { TimeField } from "../form/time-field";

function CheckFields({ slot }: { slot: Slot<Gauge> }): ReactElement {
  const { units } = useSite().document;
  const checks = orEmpty(at(slot, "checks"), {});
  const quantity = levelQuantity(slot.value);
  const unit = unitOf(quantity, units);
  const usual = checksOf({ ...slot.value, checks: undefined });
  const shown = (limit?: number): string =>
    limit === undefined
      ? "None"
      : formatPlain(Number(fromSi(units)(limit, quantity).toPrecision(3)));
  return (
    <Disclosure title="Quality checks" slots={[at(slot, "checks")]}>
      <p className="text-[0.8125rem] text-muted">
        A reading past a limit that you set is doubtful until an engineer accepts or excludes it. A
        default limit, shown in grey, only flags it as suspect. Either way it still counts, and
        still alerts. For water, the limits are on the elevation.
      </p>
      <Row>
        <NumberField
          slot={at(checks, "minimum")}
          label="Lowest"
          unit={unit}
          placeholder="None"
          optional
          signed
        />
        <NumberField
          slot={at(checks, "maximum")}
          label="Highest"
          unit={unit}
          placeholder="None"
          optional
          signed
        />
        <NumberField
          slot={at(checks, "spike")}
          label="Largest spike"
          unit={unit}
          placeholder={shown(usual.spike)}
          optional
        />
        <NumberField
          slot={at(checks, "ratePerDay")}
          label="Fastest change"
          unit={`${unit}/day`}
          placeholder={shown(usual.ratePerDay)}
          optional
        />
        <NumberField
          slot={at(checks, "flatHours")}
          label="Longest flat line"
          unit="h"
          placeholder={String(usual.flatHours ?? "None")}
          optional
        />
      </Row>
    </Disclosure>
  );
}

/** When an instrument's readings are to be doubted, missed or left out. */
export function QualityFields({ slot }: { slot: Slot<Instrument> }): ReactElement {
  const gauge = holding(slot, isGauge);
  const [stale, outages] = [at(slot, "staleAfterHours"), at(slot, "outOfService")];
  const atFirst = formatCount(kindOf(slot.value).staleAfter / DAY, "day");
  return (
    <>
      {gauge && <CheckFields slot={gauge} />}
      <Disclosure title="Overdue and out of service" slots={[stale, outages]}>
        <Row wide>
          <NumberField
            slot={stale}
            label="Overdue after"
            hint={`It then counts as missing. Left empty, this follows how often it is read, and is at least ${atFirst} until that is known.`}
            unit="h"
            placeholder="Its own rhythm"
            optional
          />
        </Row>
        <ListField
          slot={orEmpty(outages, [])}
          noun="time out of service"
          hint="While it is out of service it is left out of rounds. A section that uses it keeps its last value and counts it as missing, until you revise the section to do without it."
          create={() => ({ from: new Date().toISOString() })}
        >
          {(outage) => (
            <>
              <Row wide>
                <TimeField slot={at(outage, "from")} label="From" />
                <TimeField
                  slot={at(outage, "until")}
                  label="Until"
                  hint="Empty while it lasts."
                  optional
                />
              </Row>
              <TextField slot={at(outage, "reason")} label="Reason" optional />
            </>
          )}
        </ListField>
      </Disclosure>
    </>
  );
}
