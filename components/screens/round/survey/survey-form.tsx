"use client";

import type { ReactElement } from "react";
import { stampNow } from "@/components/shared/device/clock";
import type { Content } from "@/components/shared/device/outbox";
import { Card } from "@/components/shared/ui/card";
import { Input } from "@/components/shared/ui/field";
import { formatDateTime } from "@/lib/common/format";
import { HOUR } from "@/lib/common/time";
import type { Round, Stop } from "@/lib/services/rounds/round";
import { resolveTime, secondAfter } from "../entry/chosen-time";
import { EntryForm } from "../entry/entry-form";
import { lastTime } from "../entry/stops";
import { TimeRow } from "../entry/time-row";
import { MOST_DEPTHS, type SurveyDraft } from "./draft";
import { SurveyGrid } from "./grid";
import { reviewSurvey } from "./review";
import { SurveySettings } from "./settings";

interface SurveyFormProps {
  round: Round;
  stop: Stop;
  draft: SurveyDraft;
  onChange: (draft: SurveyDraft) => void;
  onSave: (contents: Content[]) => void;
  now: number;
}

/** A draft this old may be from another visit. */
const LEFT_OVER = 12 * HOUR;

export function SurveyForm(props: SurveyFormProps): ReactElement {
  const { round, stop, draft, onChange, onSave, now } = props;
  const chosen = draft.time && resolveTime(draft.time, round.timeZone, now);
  const time = chosen?.time ?? secondAfter(lastTime(stop), draft.begun?.time ?? now);
  const review = reviewSurvey(stop, draft, time);
  const { entry, checksums, doubts } = review;
  const correction = chosen ? undefined : draft.begun?.correction;
  const isLeftOver = !chosen && now - time > LEFT_OVER;
  const age = `It will be dated ${formatDateTime(time, round.timeZone)}, when it was begun.`;
  const read = checksums.a.values.filter((value) => value !== null).length;

  return (
    <EntryForm
      submit="Save survey"
      progress={`${read} of ${draft.depths.length} depths`}
      problem={chosen?.problem ?? review.problem}
      doubts={(isLeftOver ? [...doubts, age] : doubts).map((text) => ({ text }))}
      onSave={() => entry && onSave([{ kind: "surveys", entry, correction }])}
    >
      {(tried) => (
        <Card flush>
          <TimeRow
            chosen={draft.time}
            onChange={(next) => onChange({ ...draft, time: next })}
            zone={round.timeZone}
            now={now}
            begun={draft.begun?.time}
          />
          <SurveySettings draft={draft} onChange={onChange} />
          {draft.depths.length > 0 ? (
            <SurveyGrid
              draft={draft}
              onChange={(next) => onChange({ ...next, begun: draft.begun ?? stampNow() })}
              review={review}
              showsProblems={tried}
            />
          ) : (
            <p className="border-t px-3 py-6 text-center text-muted">
              Give the interval and the deepest and shallowest readings to lay out the grid, which
              holds up to {MOST_DEPTHS} depths.
            </p>
          )}
          <Input
            label="Note"
            className="border-t p-3 sm:px-5"
            maxLength={2000}
            data-step={Number.MAX_SAFE_INTEGER}
            value={draft.note}
            onChange={({ target }) => onChange({ ...draft, note: target.value })}
          />
        </Card>
      )}
    </EntryForm>
  );
}
