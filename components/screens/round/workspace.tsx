"use client";

import { type ReactElement, useState } from "react";
import { useKept } from "@/components/shared/device/drafts";
import type { Content, OutboxItem } from "@/components/shared/device/outbox";
import { Notice } from "@/components/shared/ui/notice";
import type { Person } from "@/lib/services/accounts/session";
import type { Round } from "@/lib/services/rounds/round";
import { findStop } from "./entry/stops";
import { Fix } from "./outbox/fix";
import { NO_READINGS, type ReadingsDraft } from "./readings/draft";
import { ReadingsForm } from "./readings/readings-form";
import { Sheet } from "./sheet";
import { CasingRow } from "./survey/casing-row";
import { blankSurvey, type SurveyDraft } from "./survey/draft";
import { SurveyForm } from "./survey/survey-form";

interface WorkspaceProps {
  round: Round;
  person: Person;
  now: number;
  /** The unsent entry that is being changed. */
  fixing?: OutboxItem;
  onLeaveFix: () => void;
  onSave: (contents: Content[]) => void;
}

/** The round, or in its place a survey or an entry being fixed. It holds this person's drafts. */
export function Workspace(props: WorkspaceProps): ReactElement {
  const { round, person, now, fixing, onLeaveFix, onSave } = props;
  const owner = `${person.id}/${round.site}`;
  const [readings = NO_READINGS, keepReadings] = useKept<ReadingsDraft>(`${owner}/readings`);
  const [keptSurveys, keepSurveys] = useKept<[string, SurveyDraft][]>(`${owner}/surveys`);
  const surveys = new Map(keptSurveys);
  const [casing, setCasing] = useState<{ id: string; isOpen: boolean }>();
  const stop = casing?.isOpen ? findStop(round, casing.id) : undefined;

  if (fixing) {
    return (
      <Sheet key={fixing.id} title={`Fix ${fixing.entry.instrument}`} onBack={onLeaveFix}>
        <Notice>{fixing.refusal}</Notice>
        <Fix item={fixing} {...{ round, now, onSave }} />
      </Sheet>
    );
  }
  if (stop) {
    const { id } = stop.instrument;
    const clear = (): void => keepSurveys([...surveys].filter(([other]) => other !== id));
    return (
      <Sheet
        key={id}
        title={`Survey of ${id}`}
        onBack={() => setCasing({ id, isOpen: false })}
        onClear={surveys.has(id) ? clear : undefined}
      >
        <SurveyForm
          {...{ round, stop, now }}
          draft={surveys.get(id) ?? blankSurvey(stop.lastSurvey, round.units)}
          onChange={(draft) => keepSurveys([...new Map(surveys).set(id, draft)])}
          onSave={(contents) => {
            onSave(contents);
            clear();
            setCasing(undefined);
          }}
        />
      </Sheet>
    );
  }
  return (
    <ReadingsForm
      {...{ round, now }}
      stops={round.stops}
      draft={readings}
      onChange={keepReadings}
      onSave={(contents) => {
        onSave(contents);
        keepReadings(null);
      }}
      casingRow={(one) => (
        <CasingRow
          key={one.instrument.id}
          stop={one}
          isBegun={surveys.has(one.instrument.id)}
          hasFocus={casing?.id === one.instrument.id}
          onOpen={() => setCasing({ id: one.instrument.id, isOpen: true })}
          now={now}
          zone={round.timeZone}
        />
      )}
    />
  );
}
