"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactElement, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { Notice } from "@/components/shared/ui/notice";
import {
  type Instrument,
  type InstrumentKind,
  isPiezometer,
  KINDS,
} from "@/lib/monitoring/instruments/instrument";
import { sectionOf } from "@/lib/monitoring/site/placement";
import type { Section } from "@/lib/monitoring/site/section";
import { ChoiceField, Row, TextField } from "../form/fields";
import { type Membership, sectionsWith } from "../form/piezometers";
import { placeName } from "../form/problems";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";
import { at } from "../form/slot";
import { useDraft } from "../form/use-draft";
import { LEAVE_QUESTION, useLeaveWarning } from "../form/use-leave-warning";
import { CalibrationFields, KindFields } from "./kind-fields";
import { changedKind, lostSettings, usualId } from "./kinds";
import { MembershipFields, membershipIn } from "./membership-fields";
import { QualityFields } from "./quality-fields";
import { putInstrument, putMembership } from "./save";

export interface InstrumentEdit {
  instrument: Instrument;
  isNew: boolean;
}

interface InstrumentDialogProps extends InstrumentEdit {
  /** A section that is being edited. A piezometer on it is placed by `onSaved`, and not saved here. */
  openSection?: Section;
  onClose: () => void;
  onSaved?: (instrument: Instrument, membership?: Membership) => void;
}

/** Mount it for one edit: it starts from the instrument as it is at that moment. */
export function InstrumentDialog(props: InstrumentDialogProps): ReactElement {
  const { instrument, isNew, openSection, onClose, onSaved } = props;
  const router = useRouter();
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
  // A new piezometer takes two saves. If its section's fails, the next try starts from this.
  const [stored, setStored] = useState<Instrument>();
  const [chosen, choose] = useState<Membership>();
  const sections = sectionsWith(site.document, openSection);
  const section = isNew && isPiezometer(draft) ? sectionOf({ sections }, draft) : undefined;
  const membership = section && membershipIn(section, chosen);
  // Escape has closed the native dialog by the time that we hear of it, so staying opens another.
  const [openings, setOpenings] = useState(0);
  useLeaveWarning(unsaved);

  function close(): void {
    if (stored) router.refresh();
    if (!unsaved || confirm(LEAVE_QUESTION)) onClose();
    else setOpenings(openings + 1);
  }

  function changeKind(kind: InstrumentKind): void {
    const id =
      isNew && !stored && draft.id === usualId(draft.kind, instruments)
        ? usualId(kind, instruments)
        : draft.id;
    slot.set({ ...changedKind(kind, draft, instrument), id });
  }

  async function put(): Promise<void> {
    const document = await putInstrument(site, draft, isNew ? stored : instrument);
    if (!section || !membership || section === openSection) return;
    setStored(document.instruments.find(({ id }) => id === draft.id));
    await putMembership({ ...site, document }, section.id, draft.id, membership);
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!(await save(put))) return;
    onSaved?.(draft, section === openSection ? membership : undefined);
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
            options={Object.fromEntries(
              Object.entries(KINDS).map(([kind, { name }]) => [kind, name]),
            )}
          />
          {isNew && (
            <TextField
              slot={at(slot, "id")}
              label="Id"
              disabled={stored !== undefined}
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
        {section && membership && (
          <MembershipFields section={section} value={membership} onChange={choose} />
        )}
        <CalibrationFields slot={slot} />
        <QualityFields slot={slot} />
        <RefusalNotice
          title={stored && `${stored.id} is saved, but its section is not. Save again.`}
          error={error}
          problems={slot.problems}
        />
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
