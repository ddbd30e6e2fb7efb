"use client";

import { type ReactElement, useState } from "react";
import { mark, outbox, type OutboxItem } from "@/components/shared/device/outbox";
import { sendNow } from "@/components/shared/device/sender";
import { Button } from "@/components/shared/ui/button";
import { formatDateTime } from "@/lib/common/format";
import type { Person } from "@/lib/services/accounts/session";
import { describeReading, TEMPERATURE_SIGNS } from "../readings/raw-wording";

interface UnsentListProps {
  items: OutboxItem[];
  /** Who is signed in. */
  person: Person;
  /** Gives the action that opens an item to be changed, if it can be. */
  fixer?: (item: OutboxItem) => (() => void) | undefined;
}

/** Entries that have not reached the server, each with what can be done about it. */
export function UnsentList({ items, person, fixer }: UnsentListProps): ReactElement {
  return (
    <ul className="divide-y">
      {items.map((item) => (
        <UnsentRow key={item.id} item={item} person={person} onFix={fixer?.(item)} />
      ))}
    </ul>
  );
}

function summaryOf({ kind, entry }: OutboxItem): string {
  if (kind === "surveys") return `Survey of ${entry.rows.length} depths`;
  const { temperature, temperatureUnit = "C" } = entry;
  const atTemperature =
    temperature === undefined
      ? ""
      : ` at ${temperature}\u00a0${TEMPERATURE_SIGNS[temperatureUnit]}`;
  return describeReading(entry) + atTemperature;
}

interface UnsentRowProps {
  item: OutboxItem;
  person: Person;
  onFix?: () => void;
}

function UnsentRow({ item, person, onFix }: UnsentRowProps): ReactElement {
  const { entry, refusal } = item;
  const [isDiscarding, setDiscarding] = useState(false);
  const isOwn = item.person.id === person.id;

  function release(): void {
    mark(item, { person, refusal: undefined });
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
        <span className="mr-1 font-semibold">{entry.instrument}</span> {summaryOf(item)}
        <div className="text-[0.8125rem] text-muted">
          {formatDateTime(entry.time, item.timeZone)}
          {!isOwn && `, by ${item.person.name}`}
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
          <Button variant="danger" onClick={() => outbox.remove(item.id)}>
            Discard for good
          </Button>
        )}
        {(refusal || !isOwn) && discard}
      </div>
    </li>
  );
}
