"use client";

import { type ReactElement, useState } from "react";
import type { ReadingEntry, SurveyEntry } from "@/lib/monitoring/site/entries";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import type { Round, Stop } from "@/lib/services/rounds/round";
import { chooseTime } from "../entry/chosen-time";
import { stampNow } from "@/components/shared/device/clock";
import type { Content, Parcel } from "@/components/shared/device/outbox";
import { blankDraft, draftOf, type ReadingsDraft } from "../readings/draft";
import { ReadingsForm } from "../readings/readings-form";
import { findStop, isGaugeStop, surveyInMetres } from "../entry/stops";
import { blankSurvey, type SurveyDraft, withRows } from "../survey/draft";
import { SurveyForm } from "../survey/survey-form";

interface FixProps {
  round: Round;
  onSave: (contents: Content[]) => void;
  now: number;
}

/** Whether the site still has an instrument that takes such an entry. */
export function canFix(round: Round, { kind, entry }: Parcel): boolean {
  const stop = findStop(round, entry.instrument);
  return stop !== undefined && isGaugeStop(stop) === (kind === "readings");
}

/** An unsent entry, back in the form that made it. */
export function Fix({ parcel, ...props }: FixProps & { parcel: Parcel }): ReactElement | null {
  const stop = findStop(props.round, parcel.entry.instrument);
  if (!stop) return null;
  if (parcel.kind === "surveys") return <FixSurvey {...props} stop={stop} entry={parcel.entry} />;
  return isGaugeStop(stop) ? <FixReading {...props} stop={stop} entry={parcel.entry} /> : null;
}

function FixReading(props: FixProps & { stop: Stop<Gauge>; entry: ReadingEntry }): ReactElement {
  const { stop, entry, ...rest } = props;
  const [draft, setDraft] = useState<ReadingsDraft>(() => ({
    time: chooseTime(Date.parse(entry.time), rest.round.timeZone),
    gauges: [
      [entry.instrument, { ...draftOf(entry, blankDraft(rest.round, stop)), typed: stampNow() }],
    ],
  }));
  return <ReadingsForm {...rest} stops={[stop]} draft={draft} onChange={setDraft} />;
}

function FixSurvey(props: FixProps & { stop: Stop; entry: SurveyEntry }): ReactElement {
  const { entry, ...rest } = props;
  const [draft, setDraft] = useState<SurveyDraft>(() => ({
    ...withRows(blankSurvey(surveyInMetres(entry), rest.round.units), entry.rows),
    time: chooseTime(Date.parse(entry.time), rest.round.timeZone),
    note: entry.note ?? "",
  }));
  return <SurveyForm {...rest} draft={draft} onChange={setDraft} />;
}
