"use client";

import { type ReactElement, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import type { Person } from "@/lib/services/accounts/session";
import { formatDateTime } from "@/lib/common/format";
import { sendNow } from "@/components/shared/device/sender";
import { mark, outbox, type Parcel } from "@/components/shared/device/outbox";
import { describeReading, TEMPERATURE_SIGNS } from "../readings/raw-wording";

interface ParcelListProps {
  parcels: Parcel[];
  /** Who is signed in. */
  person: Person;
  /** Gives the action that opens a parcel to be changed, if it can be. */
  fixer?: (parcel: Parcel) => (() => void) | undefined;
}

/** Entries that have not reached the server, each with what can be done about it. */
export function ParcelList({ parcels, person, fixer }: ParcelListProps): ReactElement {
  return (
    <ul className="divide-y">
      {parcels.map((parcel) => (
        <ParcelRow key={parcel.id} parcel={parcel} person={person} onFix={fixer?.(parcel)} />
      ))}
    </ul>
  );
}

function summaryOf({ kind, entry }: Parcel): string {
  if (kind === "surveys") return `Survey of ${entry.rows.length} depths`;
  const { temperature, temperatureUnit = "C" } = entry;
  const warmth =
    temperature === undefined
      ? ""
      : ` at ${temperature}\u00a0${TEMPERATURE_SIGNS[temperatureUnit]}`;
  return describeReading(entry) + warmth;
}

interface ParcelRowProps {
  parcel: Parcel;
  person: Person;
  onFix?: () => void;
}

function ParcelRow({ parcel, person, onFix }: ParcelRowProps): ReactElement {
  const { entry, refusal } = parcel;
  const [isDiscarding, setDiscarding] = useState(false);
  const isOwn = parcel.person.id === person.id;

  function release(): void {
    mark(parcel, { person, refusal: undefined });
    void sendNow();
  }

  // One button changes its words, so that the focus stays where it was.
  const discard = (
    <Button onClick={() => setDiscarding(!isDiscarding)}>
      {isDiscarding ? "Keep" : "Discard"}
    </Button>
  );
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 py-2.5">
      <div className="min-w-0 flex-[1_1_10rem]">
        <span className="mr-1 font-semibold">{entry.instrument}</span> {summaryOf(parcel)}
        <div className="text-[0.8125rem] text-muted">
          {formatDateTime(entry.time, parcel.timeZone)}
          {!isOwn && `, by ${parcel.person.name}`}
          {entry.note && <div className="line-clamp-2">{entry.note}</div>}
        </div>
        {refusal && <div className="font-medium text-alarm">{refusal}</div>}
      </div>
      <div className="flex flex-wrap gap-2">
        {!isDiscarding && isOwn && onFix && <Button onClick={onFix}>Fix</Button>}
        {!isDiscarding && (refusal || !isOwn) && (
          <Button onClick={release}>{isOwn ? "Send as it is" : "Send in my name"}</Button>
        )}
        {isDiscarding && (
          <Button variant="danger" onClick={() => outbox.remove(parcel.id)}>
            Discard for good
          </Button>
        )}
        {(refusal || !isOwn) && discard}
      </div>
    </li>
  );
}
