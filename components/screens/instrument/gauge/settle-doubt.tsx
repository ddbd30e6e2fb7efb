"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { Button } from "@/components/shared/ui/button";
import { Textarea } from "@/components/shared/ui/field";
import { formatDateTime } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";

interface Subject {
  site: string;
  zone: string;
  instrument: string;
}

interface Verdict {
  action: "accept" | "exclude";
  run: Span;
}

const VERBS = { accept: "Accept", exclude: "Exclude" };

function consequence({ zone, instrument }: Subject, { action, run }: Verdict): string {
  const [first, last] = [run.from, run.to].map((time) => formatDateTime(time, zone));
  if (action === "accept") {
    return `The reading of ${last} is taken as right, and later readings are judged against it. An alert that rests on this doubt may end, in your name.`;
  }
  const which = run.from < run.to ? `Every reading from ${first} to` : "The reading of";
  return `${which} ${last} is left out, and history is assessed again. ${instrument} goes back to the reading before, so it may be overdue. What was entered is kept, and Amend restores it.`;
}

function VerdictDialog(props: Subject & Verdict & { onClose: () => void }): ReactElement {
  const { site, instrument, action, run, onClose } = props;
  const [from, time] = [run.from, run.to].map((one) => new Date(one).toISOString());
  const amendment = { instrument, action, time, ...(action === "exclude" && { from }) };
  const noun = action === "exclude" && run.from < run.to ? "readings" : "reading";
  return (
    <FormDialog
      title={`${VERBS[action]} the ${noun} of ${instrument}`}
      submit={VERBS[action]}
      onSubmit={({ reason }) =>
        api.post("/sites/{site}/readings/amendments", { site, body: { ...amendment, reason } })
      }
      onClose={onClose}
    >
      <p>{consequence(props, props)}</p>
      <Textarea label="Reason" name="reason" rows={2} required maxLength={2000} />
    </FormDialog>
  );
}

/** Accepts the last of a run of doubtful readings, or excludes them all. No run, no choice. */
export function SettleDoubt({ run, ...subject }: Subject & { run?: Span }): ReactElement {
  // The run is held from the click on: a reading that comes meanwhile has not been looked at.
  const [verdict, setVerdict] = useState<Verdict>();
  return (
    <>
      {(["accept", "exclude"] as const).map((action) => (
        <Button key={action} disabled={!run} onClick={() => run && setVerdict({ action, run })}>
          {VERBS[action]}
        </Button>
      ))}
      {verdict && <VerdictDialog {...subject} {...verdict} onClose={() => setVerdict(undefined)} />}
    </>
  );
}
