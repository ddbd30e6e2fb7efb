"use client";

import type { ReactElement } from "react";
import { Button } from "@/components/shared/ui/button";
import { Checkbox, Input } from "@/components/shared/ui/field";
import { formatDateTime, formatOffset } from "@/lib/common/format";
import { chooseTime, type ChosenTime, repeatsOf, resolveTime } from "./chosen-time";

interface TimeRowProps {
  chosen: ChosenTime | undefined;
  onChange: (chosen: ChosenTime | undefined) => void;
  zone: string;
  now: number;
  /** When the entry was begun, if that is its time rather than now. */
  begun?: number;
}

const PASSES = { earlier: "Before the clocks went back", later: "After the clocks went back" };

export function TimeRow({ chosen, onChange, zone, now, begun }: TimeRowProps): ReactElement {
  const place = `${zone.replace(/.*\//, "").replaceAll("_", " ")} time`;
  if (!chosen) {
    return (
      <div className="flex items-center gap-3 px-3 py-2 sm:px-5">
        <div className="min-w-0 flex-1">
          <span className="font-semibold">{begun === undefined ? "Now" : "Begun"}</span>{" "}
          {formatDateTime(begun ?? now, zone)}
          <div className="text-xs text-muted">{place}</div>
        </div>
        <Button onClick={() => onChange(chooseTime(begun ?? now, zone))}>Change time</Button>
      </div>
    );
  }
  const repeats = repeatsOf(chosen, zone);
  return (
    <div className="px-3 py-3 sm:px-5">
      <div className="flex items-start gap-2">
        <Input
          type="datetime-local"
          label={`Read at (${place})`}
          className="flex-1"
          value={chosen.text}
          error={resolveTime(chosen, zone, now).problem}
          onChange={({ target }) => onChange({ text: target.value })}
        />
        <Button className="mt-6" onClick={() => onChange(undefined)}>
          Reset
        </Button>
      </div>
      {repeats &&
        (["earlier", "later"] as const).map((pass) => (
          <Checkbox
            key={pass}
            type="radio"
            name="pass"
            label={`${PASSES[pass]} (UTC${formatOffset(repeats[pass], zone)})`}
            checked={chosen.pass === pass}
            onChange={() => onChange({ text: chosen.text, pass })}
          />
        ))}
    </div>
  );
}
