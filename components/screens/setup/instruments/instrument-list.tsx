"use client";

import { ArrowDown, ArrowUp, Gauge, Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { type RequestState, useRequest } from "@/components/shared/api/use-request";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { Badge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { formatPlain } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import {
  type Instrument,
  isPiezometer,
  isRiverGauge,
  KINDS,
  usualKind,
} from "@/lib/monitoring/instruments/instrument";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";
import { InstrumentDialog, type InstrumentEdit } from "./instrument-dialog";
import { newInstrument } from "./kinds";

function factsOf(instrument: Instrument, unit: string): string[] {
  const { kind, section, station } = instrument;
  const length = (name: string, value: number): string => `${name} ${formatPlain(value)} ${unit}`;
  return [
    KINDS[kind].name,
    section && `section ${section}`,
    station !== undefined && length("station", station),
    isPiezometer(instrument) && length("tip", instrument.tipElevation),
    isRiverGauge(instrument) && length("datum", instrument.datum),
  ].filter((fact) => typeof fact === "string");
}

/** The order shown at once, while it is on its way to the server. */
function useWalkingOrder(): [Instrument[], (from: number, to: number) => void, RequestState] {
  const { id: siteId, document } = useSite();
  const request = useRequest();
  const [order, setOrder] = useState<string[]>([]);
  const rank = ({ id }: Instrument): number =>
    order.includes(id) ? order.indexOf(id) : order.length;
  const instruments = document.instruments.toSorted((a, b) => rank(a) - rank(b));

  async function move(from: number, to: number): Promise<void> {
    if (request.pending || to < 0 || to >= instruments.length) return;
    const ids = instruments
      .toSpliced(from, 1)
      .toSpliced(to, 0, instruments[from])
      .map(({ id }) => id);
    setOrder(ids);
    const put = (): Promise<unknown> =>
      api.put("/sites/{site}/walking-order", { site: siteId, body: { instruments: ids } });
    if (!(await request.send(put))) setOrder(order);
  }
  return [instruments, move, request];
}

export function InstrumentList({ statuses }: { statuses: InstrumentStatus[] }): ReactElement {
  const { id: siteId, document } = useSite();
  const [instruments, move, { error }] = useWalkingOrder();
  const [edit, setEdit] = useState<InstrumentEdit>();

  function add(): void {
    const last = document.instruments.at(-1);
    const kind = last && isPiezometer(last) ? last.kind : usualKind("pore-pressure");
    const section = last?.section ?? document.sections.at(0)?.id;
    setEdit({ instrument: newInstrument(kind, instruments, section), isNew: true });
  }

  const addButton = (
    <Button variant="primary" onClick={add}>
      <Plus aria-hidden /> Add instrument
    </Button>
  );
  return (
    <div className="space-y-3">
      <RefusalNotice title="The order was not saved" error={error} />
      <Card
        flush
        title="Instruments"
        description="In walking order, which is the order of the field form."
        actions={addButton}
      >
        {instruments.length === 0 && (
          <EmptyState title="No instruments yet" icon={<Gauge />}>
            Add the piezometers and the river gauge first: they give the factor of safety its water.
          </EmptyState>
        )}
        <ItemList>
          {instruments.map((instrument, i) => {
            const { id, name } = instrument;
            const isOut = statuses.some((status) => status.id === id && !status.inService);
            const title = (
              <>
                {id} <span className="font-normal">{name}</span>{" "}
                {isOut && <Badge>Out of service</Badge>}
              </>
            );
            return (
              <Item
                key={id}
                title={title}
                facts={factsOf(instrument, unitOf("length", document.units))}
              >
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={`Move ${id} earlier`}
                  aria-disabled={i === 0}
                  className="aria-disabled:opacity-40"
                  onClick={() => move(i, i - 1)}
                >
                  <ArrowUp aria-hidden />
                </Button>
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={`Move ${id} later`}
                  aria-disabled={i === instruments.length - 1}
                  className="aria-disabled:opacity-40"
                  onClick={() => move(i, i + 1)}
                >
                  <ArrowDown aria-hidden />
                </Button>
                <Button
                  size="sm"
                  aria-label={`Edit ${id}`}
                  onClick={() => setEdit({ instrument, isNew: false })}
                >
                  Edit
                </Button>
                <ConfirmDelete
                  route="/sites/{site}/instruments/{instrument}"
                  path={{ site: siteId, instrument: id }}
                  verb="Remove"
                  subject={id}
                >
                  Only an instrument that has no readings, and that no section or rule uses, can be
                  removed. To retire one that has readings, edit it and take it out of service.
                </ConfirmDelete>
              </Item>
            );
          })}
        </ItemList>
      </Card>
      {edit && <InstrumentDialog {...edit} onClose={() => setEdit(undefined)} />}
    </div>
  );
}
