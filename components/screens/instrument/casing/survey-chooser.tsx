"use client";

import { type ReactElement, useOptimistic } from "react";
import { useQuery } from "@/components/shared/period/use-query";
import { Button } from "@/components/shared/ui/button";
import { isoOf } from "@/lib/common/iso";

interface SurveyChooserProps {
  /** Oldest first. */
  surveys: { time: number; label: string }[];
  chosen: number[];
}

/** Switches each survey's profile on and off. The choice is kept in the address. */
export function SurveyChooser({ surveys, chosen }: SurveyChooserProps): ReactElement {
  const { change } = useQuery();
  const [shown, show] = useOptimistic(chosen);

  function flip(time: number): void {
    const next = shown.includes(time) ? shown.filter((one) => one !== time) : [...shown, time];
    change({ surveys: next.map(isoOf).join() || undefined }, () => show(next));
  }

  return (
    <div
      role="group"
      aria-label="Surveys to draw"
      className="-m-1 flex gap-1.5 overflow-x-auto fade-overflow p-1 pb-2 print:hidden"
    >
      {surveys.toReversed().map(({ time, label }) => (
        <Button
          key={time}
          size="sm"
          aria-pressed={shown.includes(time)}
          onClick={() => flip(time)}
          className="shrink-0"
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
