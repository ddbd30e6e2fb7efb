"use client";

import { Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { ChoiceField, QuantityField, Row, TextField } from "@/components/screens/setup/form/fields";
import { type Membership, withPiezometer } from "@/components/screens/setup/form/piezometers";
import { PointsField } from "@/components/screens/setup/form/points-field";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, errorOf, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { InstrumentDialog } from "@/components/screens/setup/instruments/instrument-dialog";
import { newInstrument } from "@/components/screens/setup/instruments/kinds";
import { Button } from "@/components/shared/ui/button";
import { Checkbox } from "@/components/shared/ui/field";
import { formatPlain } from "@/lib/common/format";
import {
  type Instrument,
  type InstrumentKind,
  isPiezometer,
  isRiverGauge,
  usualKind,
} from "@/lib/monitoring/instruments/instrument";
import {
  type PiezometricSurface,
  type Section,
  surfacesInUse,
} from "@/lib/monitoring/site/section";
import { newPiezometricSurface, startingToe } from "../draft/starts";
import { Accordion, type PanelProps } from "./accordion";
import { UnusedPiezometers } from "./unused-piezometers";

function withGauge({ riverGauge, ...section }: Section, id: string | undefined): Section {
  return id
    ? { ...section, riverGauge: id, toe: section.toe ?? startingToe(section.ground) }
    : section;
}

function titleOf(section: Section, surface: PiezometricSurface, index: number): string {
  if (!surfacesInUse(section).includes(surface)) return `Surface ${surface.id} (in no layer)`;
  return `Surface ${surface.id}${index === 0 ? " (the default)" : ""}`;
}

function PiezometerChoice({
  slot,
  section,
}: {
  slot: Slot<string[]>;
  section: string;
}): ReactElement {
  const all = useSite().document.instruments.filter(isPiezometer);
  const chosen = slot.value;
  const labelOf = (id: string): string => {
    const one = all.find((piezometer) => piezometer.id === id);
    if (!one) return id;
    const elsewhere = one.section && one.section !== section ? `, section ${one.section}` : "";
    return `${id} (station ${formatPlain(one.station)}, tip ${formatPlain(one.tipElevation)}${elsewhere})`;
  };
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">Piezometers</legend>
      {all.length === 0 && (
        <p className="mt-1 text-[0.8125rem] text-muted">The site has none yet.</p>
      )}
      {[...new Set([...all.map(({ id }) => id), ...chosen])].map((id) => (
        <Checkbox
          key={id}
          label={labelOf(id)}
          checked={chosen.includes(id)}
          error={errorOf(at(slot, chosen.indexOf(id)))}
          onChange={({ target }) =>
            slot.set(target.checked ? [...chosen, id] : chosen.filter((one) => one !== id))
          }
        />
      ))}
    </fieldset>
  );
}

export function WaterPanel({ slot, ...fold }: PanelProps): ReactElement {
  const { document: site } = useSite();
  const [adding, setAdding] = useState<Instrument>();
  const section = slot.value;
  const surfaces = at(slot, "piezometricSurfaces");
  const gauges = site.instruments.filter(isRiverGauge).map(({ id }) => id);
  const add = (kind: InstrumentKind): void =>
    setAdding(newInstrument(kind, site.instruments, section.id));

  /** A new instrument joins the draft at once. */
  function adopt({ id, kind }: Instrument, membership?: Membership): void {
    if (isRiverGauge({ kind })) return slot.set(withGauge(section, id));
    if (!membership) return;
    const next = withPiezometer(section, id, membership);
    slot.set(next);
    fold.onOpen(next.piezometricSurfaces.findIndex(({ piezometers }) => piezometers.includes(id)));
  }

  function makeDefault(index: number): void {
    surfaces.set([surfaces.value[index], ...surfaces.value.toSpliced(index, 1)]);
    fold.onOpen(0);
  }

  return (
    <div className="space-y-4">
      <div className="flex flex-wrap gap-2">
        <Button
          size="sm"
          onClick={() =>
            add(site.instruments.findLast(isPiezometer)?.kind ?? usualKind("pore-pressure"))
          }
        >
          <Plus aria-hidden /> New piezometer
        </Button>
        <Button size="sm" onClick={() => add(usualKind("river"))}>
          <Plus aria-hidden /> New river gauge
        </Button>
      </div>
      <Row>
        <ChoiceField
          slot={{
            ...at(slot, "riverGauge"),
            set: (id?: string) => slot.set(withGauge(section, id)),
          }}
          label="River gauge"
          none="None"
          options={gauges}
        />
        <ChoiceField
          slot={at(slot, "riverSide")}
          label="River side"
          none="The lower end"
          options={{ left: "Left", right: "Right" }}
        />
      </Row>
      <QuantityField
        slot={at(slot, "toe")}
        label="Station of the toe"
        hint="Where the heads meet the river. Check it on the drawing."
        optional
        signed
      />
      <UnusedPiezometers slot={slot} />
      <Accordion
        {...fold}
        list={surfaces}
        noun="piezometric surface"
        titleOf={(surface, i) => titleOf(section, surface, i)}
        create={() => newPiezometricSurface(site, section)}
      >
        {(surface, i) => (
          <>
            <TextField
              slot={at(surface, "id")}
              label="Id"
              hint={i > 0 && "It counts only in the layers that name it."}
            />
            <PiezometerChoice slot={at(surface, "piezometers")} section={section.id} />
            <PointsField
              slot={orEmpty(at(surface, "assumed"), [])}
              label="Assumed heads"
              hint="Fixed points, for where there is no piezometer."
              names={["Station", "Head"]}
              scattered
            />
            {i > 0 && (
              <Button size="sm" onClick={() => makeDefault(i)}>
                Make it the default
              </Button>
            )}
          </>
        )}
      </Accordion>
      {adding && (
        <InstrumentDialog
          instrument={adding}
          isNew
          openSection={section}
          onSaved={adopt}
          onClose={() => setAdding(undefined)}
        />
      )}
    </div>
  );
}
