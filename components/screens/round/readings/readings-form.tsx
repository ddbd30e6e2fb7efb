"use client";

import type { ReactElement, ReactNode } from "react";
import { useKept } from "@/components/shared/device/drafts";
import type { Content } from "@/components/shared/device/outbox";
import { Card } from "@/components/shared/ui/card";
import { inService } from "@/lib/monitoring/instruments/service";
import type { Round, Stop } from "@/lib/services/rounds/round";
import { resolveTime } from "../entry/chosen-time";
import { EntryForm } from "../entry/entry-form";
import { isGaugeStop } from "../entry/stops";
import { TimeRow } from "../entry/time-row";
import {
  blankDraft,
  type GaugeDraft,
  type ReadingsDraft,
  type Review,
  reviewReadings,
  type Units,
} from "./draft";
import { GaugeRow } from "./gauge-row";
import { describeReading } from "./raw-wording";

interface ReadingsFormProps {
  round: Round;
  /** Those to show. */
  stops: Stop[];
  draft: ReadingsDraft;
  onChange: (draft: ReadingsDraft) => void;
  onSave: (contents: Content[]) => void;
  now: number;
  /** The row of a slope indicator, which has a form of its own. */
  casingRow?: (stop: Stop) => ReactNode;
}

export function ReadingsForm(props: ReadingsFormProps): ReactElement {
  const { round, stops, draft, onChange, onSave, now, casingRow } = props;
  const [keptUnits, keepUnits] = useKept<[string, Units][]>(`units/${round.site}`);
  const [units, typed] = [new Map(keptUnits), new Map(draft.gauges)];
  const chosen = draft.time && resolveTime(draft.time, round.timeZone, now);
  const reviews = reviewReadings(round, draft, chosen?.time);
  const isDue = ({ instrument }: Stop): boolean =>
    inService(instrument, chosen?.time ?? now) || reviews.has(instrument.id);
  const due = stops.filter(isDue);
  const leftOut = stops.filter((stop) => !isDue(stop)).map(({ instrument }) => instrument.id);
  const contents = [...reviews.values()].flatMap(({ content }) => content ?? []);
  const doubts = [...reviews].flatMap(([id, { doubt, content }]) =>
    doubt && content ? { about: `${id}: ${describeReading(content.entry)}`, text: doubt } : [],
  );

  function change(id: string, next: GaugeDraft): void {
    onChange({ ...draft, gauges: [...new Map(typed).set(id, next)] });
    const { unit, temperatureUnit } = next;
    keepUnits([...new Map(units).set(id, { unit, temperatureUnit })]);
  }

  function row(stop: Stop, showsProblem: boolean): ReactNode {
    if (!isGaugeStop(stop)) return casingRow?.(stop);
    const { id } = stop.instrument;
    return (
      <GaugeRow
        key={id}
        {...{ round, stop, showsProblem, now }}
        draft={typed.get(id) ?? blankDraft(round, stop, units.get(id))}
        review={reviews.get(id) ?? {}}
        onChange={(next) => change(id, next)}
      />
    );
  }

  return (
    <EntryForm
      submit="Save readings"
      progress={`${contents.length} of ${due.filter(isGaugeStop).length} read`}
      problem={chosen?.problem ?? problemOf(reviews)}
      doubts={doubts}
      onSave={() => onSave(contents)}
    >
      {(tried) => (
        <Card flush>
          <TimeRow
            chosen={draft.time}
            onChange={(time) => onChange({ ...draft, time })}
            zone={round.timeZone}
            now={now}
          />
          <ul className="divide-y border-t">{due.map((stop) => row(stop, tried))}</ul>
          {leftOut.length > 0 && (
            <p className="border-t px-3 py-2.5 text-muted sm:px-5">
              Out of service: {leftOut.join(", ")}
            </p>
          )}
        </Card>
      )}
    </EntryForm>
  );
}

function problemOf(reviews: Map<string, Review>): string | undefined {
  if (reviews.size === 0) return "Nothing is typed yet.";
  const faulty = [...reviews].flatMap(([id, { problem }]) => (problem ? id : []));
  return faulty.length > 0 ? `Check ${faulty.join(", ")}.` : undefined;
}
