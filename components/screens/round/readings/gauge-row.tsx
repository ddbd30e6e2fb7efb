"use client";

import { Ellipsis } from "lucide-react";
import { type ReactElement, useState } from "react";
import { stampNow } from "@/components/shared/device/clock";
import { Button } from "@/components/shared/ui/button";
import { Input, Select } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { type Gauge, kindOf, measuresWater } from "@/lib/monitoring/instruments/instrument";
import {
  READING_STATES,
  TEMPERATURE_UNITS,
  type TemperatureUnit,
} from "@/lib/monitoring/instruments/readings/reading";
import type { Round, Stop } from "@/lib/services/rounds/round";
import { StopHeading } from "../entry/stop-heading";
import { Derivation } from "./derivation";
import { type GaugeDraft, type Review, takesTemperature } from "./draft";
import { describeReading, STATE_WORDS, TEMPERATURE_SIGNS } from "./raw-wording";

interface GaugeRowProps {
  round: Round;
  stop: Stop<Gauge>;
  draft: GaugeDraft;
  onChange: (draft: GaugeDraft) => void;
  review: Review;
  showsProblem: boolean;
  now: number;
}

const UNIT_BOX = "w-[5.25rem] shrink-0 [&_select]:h-12 [&_select]:px-1.5";

export function GaugeRow(props: GaugeRowProps): ReactElement {
  const { round, stop, draft, onChange, review, showsProblem, now } = props;
  const { instrument, lastReading, readFirst } = stop;
  const [isOpened, setOpened] = useState(false);
  const [isTyping, setTyping] = useState(false);
  const isOpen = isOpened || Boolean(draft.state || draft.note);
  const measure = kindOf(instrument).readingName(draft.unit);
  const last = lastReading && { text: describeReading(lastReading), time: lastReading.time };

  return (
    <li className="grid gap-x-5 gap-y-1.5 px-3 pt-3 pb-1.5 sm:grid-cols-2 sm:px-5">
      <div className="flex items-start gap-2">
        <StopHeading {...{ instrument, measure, last, readFirst, now }} zone={round.timeZone} />
        <Button
          aria-label={`More for ${instrument.id}`}
          aria-expanded={isOpen}
          className="w-[5.25rem] px-0!"
          onClick={() => setOpened(!isOpen)}
        >
          <Ellipsis aria-hidden />
          More
        </Button>
      </div>
      <div className="min-w-0 space-y-1">
        <div className="flex items-start gap-1.5">
          <NumberInput
            label={`${instrument.id} ${measure} (${draft.unit})`}
            hideLabel
            signed
            size="lg"
            className="flex-1"
            data-step={0}
            enterKeyHint="next"
            disabled={Boolean(draft.state)}
            placeholder={draft.state && STATE_WORDS[draft.state]}
            value={draft.state ? "" : draft.value}
            error={showsProblem && review.problem}
            onFocus={() => setTyping(true)}
            onBlur={() => setTyping(false)}
            onValueChange={(_, value) => onChange({ ...draft, value, typed: stampNow() })}
          />
          <Select
            label={`Unit of ${instrument.id}`}
            hideLabel
            className={UNIT_BOX}
            value={draft.unit}
            onChange={({ target }) => onChange({ ...draft, unit: target.value })}
          >
            {kindOf(instrument).units.map((unit) => (
              <option key={unit}>{unit}</option>
            ))}
          </Select>
        </div>
        {takesTemperature(instrument, draft) && <Temperature {...props} />}
        {/* Every number is surprising when it is half typed. */}
        <Derivation {...props} isDoubted={Boolean(review.doubt) && !isTyping} />
      </div>
      {isOpen && <Alternatives {...props} onUse={() => setOpened(true)} />}
    </li>
  );
}

function Temperature({ stop, draft, onChange }: GaugeRowProps): ReactElement {
  const { id } = stop.instrument;
  return (
    <div className="flex items-start gap-1.5">
      <NumberInput
        label={`Temperature at ${id}`}
        hideLabel
        signed
        size="lg"
        className="flex-1"
        data-step={0}
        enterKeyHint="next"
        placeholder="Temperature"
        value={draft.temperature}
        onValueChange={(_, temperature) => onChange({ ...draft, temperature })}
      />
      <Select
        label={`Unit of temperature at ${id}`}
        hideLabel
        className={UNIT_BOX}
        value={draft.temperatureUnit}
        onChange={({ target }) =>
          onChange({ ...draft, temperatureUnit: target.value as TemperatureUnit })
        }
      >
        {TEMPERATURE_UNITS.map((unit) => (
          <option key={unit} value={unit}>
            {TEMPERATURE_SIGNS[unit]}
          </option>
        ))}
      </Select>
    </div>
  );
}

/** `onUse` keeps these on the screen while a note is emptied or a state is taken back. */
function Alternatives(props: GaugeRowProps & { onUse: () => void }): ReactElement {
  const { stop, draft, onChange, onUse } = props;
  const { instrument } = stop;
  const canBeDry = measuresWater(instrument);
  return (
    <div className="col-span-full space-y-2 pb-1.5" onFocus={onUse}>
      <div
        role="group"
        aria-label={`In place of a value for ${instrument.id}`}
        className="grid grid-cols-2 gap-2 sm:grid-cols-4"
      >
        {READING_STATES.filter((state) => state !== "dry" || canBeDry).map((state) => (
          <Button
            key={state}
            size="lg"
            className="px-2!"
            aria-pressed={draft.state === state}
            onClick={() =>
              onChange({
                ...draft,
                state: draft.state === state ? undefined : state,
                typed: stampNow(),
              })
            }
          >
            {STATE_WORDS[state]}
          </Button>
        ))}
      </div>
      <Input
        label={`Note on ${instrument.id}`}
        hideLabel
        placeholder="Note"
        maxLength={2000}
        data-step={0}
        enterKeyHint="next"
        value={draft.note}
        onChange={({ target }) => onChange({ ...draft, note: target.value })}
      />
    </div>
  );
}
