"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { startClock, useClock } from "@/components/shared/device/clock";
import {
  type Content,
  mark,
  oldestFirst,
  outbox,
  type OutboxItem,
  addToOutbox,
} from "@/components/shared/device/outbox";
import { checkSession } from "@/components/shared/device/send";
import { sendNow } from "@/components/shared/device/sender";
import { useStore } from "@/components/shared/device/storage";
import { Card } from "@/components/shared/ui/card";
import type { Person } from "@/lib/services/accounts/session";
import type { Round } from "@/lib/services/rounds/round";
import { DeviceNotes } from "./device-notes";
import { withOutbox } from "./entry/stops";
import { canFix } from "./outbox/fix";
import { Unsent } from "./outbox/unsent";
import { type Figure, Outcome } from "./outcome";
import { Workspace } from "./workspace";

interface FieldFormProps {
  round: Round;
  person: Person;
  figures: Figure[];
}

const HELD = "Held back to be changed.";

/** The form lives on the device, so the server sends only its frame. */
export function FieldForm(props: FieldFormProps): ReactElement {
  const router = useRouter();
  const personId = props.person.id;
  const [pageTime] = useState(props.round.now);
  const [isLive, setLive] = useState(false);
  useEffect(() => {
    startClock(pageTime);
    // The page may be a copy from an earlier sign-in. Without a signal, there is nothing to learn.
    void checkSession().then(
      (present) => present?.id !== personId && router.refresh(),
      () => {},
    );
    queueMicrotask(() => setLive(true));
  }, [pageTime, personId, router]);
  return (
    // The service worker keeps a page only if it has this mark.
    <div data-field-form>
      {isLive ? <LiveForm {...props} /> : <Card className="text-muted">Opening the form…</Card>}
    </div>
  );
}

function LiveForm({ round: served, person, figures }: FieldFormProps): ReactElement {
  const { site, timeZone } = served;
  const { time: now, correction } = useClock();
  const items = oldestFirst(useStore(outbox)).filter((item) => item.site === site);
  const round = withOutbox(served, items);
  const [fixingId, setFixingId] = useState<string>();
  const fixing = items.find(({ id, refusal }) => id === fixingId && refusal);
  const news = useRef<HTMLDivElement>(null);

  function save(contents: Content[]): void {
    addToOutbox(contents, { site, timeZone, person });
    if (fixing) outbox.remove(fixing.id);
    void sendNow();
    news.current?.focus({ preventScroll: true });
    window.scrollTo({ top: 0 });
  }

  function startFix(item: OutboxItem): void {
    mark(item, { refusal: item.refusal ?? HELD });
    setFixingId(item.id);
  }

  function leaveFix(): void {
    if (fixing?.refusal === HELD) mark(fixing, { refusal: undefined });
    setFixingId(undefined);
    void sendNow();
  }

  return (
    <div className="grid grid-cols-1 items-start gap-x-5 gap-y-3 lg:grid-cols-[minmax(0,46rem)_minmax(0,24rem)]">
      <div
        ref={news}
        tabIndex={-1}
        className="space-y-3 outline-none lg:sticky lg:top-3 lg:order-last"
      >
        <Unsent
          items={items.filter((item) => item !== fixing)}
          person={person}
          fixer={(item) => (canFix(round, item) && !fixing ? () => startFix(item) : undefined)}
        />
        <Outcome {...{ round, figures, items, now }} />
        <DeviceNotes round={served} correction={correction} />
      </div>
      <Workspace {...{ round, person, now, fixing }} onSave={save} onLeaveFix={leaveFix} />
    </div>
  );
}
