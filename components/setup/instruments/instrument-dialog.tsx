"use client";

import { type FormEvent, type ReactElement, useState } from "react";
import { callApi } from "@/components/forms/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { type Instrument, type InstrumentKind, KIND_NAMES } from "@/lib/instruments/instrument";
import { ChoiceField, Row, TextField } from "../form/fields";
import { placeName } from "../form/problems";
import { RefusalNotice } from "../form/refusal";
import { type EditedSite, useSite } from "../form/site-context";
import { at } from "../form/slot";
import { useDraft } from "../form/use-draft";
import { LEAVE_QUESTION, useLeaveWarning } from "../form/use-leave-warning";
import { CalibrationFields } from "./calibration-fields";
import { KindFields } from "./kind-fields";
import { changedKind, lostSettings, usualId } from "./kinds";
import { QualityFields } from "./quality-fields";

export interface InstrumentEdit {
  instrument: Instrument;
  isNew: boolean;
}

interface InstrumentDialogProps extends InstrumentEdit {
  onClose: () => void;
  onSaved?: (instrument: Instrument) => void;
}

function putInstrument(site: EditedSite, draft: Instrument, original?: Instrument): Promise<void> {
  const basedOn = { units: site.document.units, part: original ?? null };
  return callApi("PUT", `/sites/${site.id}/instruments/${draft.id}`, { ...draft, basedOn });
}

/** Mount it for one edit: it starts from the instrument as it is at that moment. */
export function InstrumentDialog({
  instrument,
  isNew,
  onClose,
  onSaved,
}: InstrumentDialogProps): ReactElement {
  const site = useSite();
  const [{ instruments }] = useState(site.document);
  const place = isNew
    ? instruments.length
    : instruments.findIndex(({ id }) => id === instrument.id);
  const { slot, unsaved, pending, error, save } = useDraft(instrument, {
    document: (draft) => ({
      ...site.document,
      instruments: instruments.toSpliced(place, 1, draft),
    }),
    part: `instruments[${place}]`,
  });
  const draft = slot.value;
  const lost = isNew ? [] : lostSettings(instrument, draft);
  // Escape has closed the native dialog by the time that we hear of it, so staying opens another.
  const [openings, setOpenings] = useState(0);
  useLeaveWarning(unsaved);

  function close(): void {
    if (!unsaved || confirm(LEAVE_QUESTION)) onClose();
    else setOpenings(openings + 1);
  }

  function changeKind(kind: InstrumentKind): void {
    const id =
      isNew && draft.id === usualId(draft.kind, instruments)
        ? usualId(kind, instruments)
        : draft.id;
    slot.set({ ...changedKind(kind, draft, instrument), id });
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!(await save(() => putInstrument(site, draft, isNew ? undefined : instrument)))) return;
    onSaved?.(draft);
    onClose();
  }

  return (
    <Dialog
      key={openings}
      open
      wide
      onClose={close}
      title={isNew ? "New instrument" : `Instrument ${instrument.id}`}
    >
      <form onSubmit={submit} className="space-y-3">
        <Row wide>
          <ChoiceField
            slot={{ ...at(slot, "kind"), set: changeKind }}
            label="Kind"
            options={KIND_NAMES}
          />
          {isNew && (
            <TextField
              slot={at(slot, "id")}
              label="Id"
              hint="As in your field book and files. It cannot be changed later."
            />
          )}
          <TextField slot={at(slot, "name")} label="Name" placeholder="Optional" optional />
        </Row>
        {lost.length > 0 && (
          <Notice tone="warning">
            Saving it as this kind drops: {lost.map(placeName).join(", ").toLowerCase()}.
          </Notice>
        )}
        <KindFields slot={slot} />
        <CalibrationFields slot={slot} />
        <QualityFields slot={slot} />
        <RefusalNotice error={error} problems={slot.problems} />
        <div className="flex flex-wrap items-center justify-end gap-2 border-t pt-3">
          <p className="min-w-0 flex-[1_1_16rem] text-[0.8125rem] text-muted">
            {!isNew &&
              "Saving derives again the heads and assessments that the change affects. Raw readings stay as they are."}
          </p>
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={pending}>
            Save instrument
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
