import type { ReactElement } from "react";
import { Button } from "@/components/shared/ui/button";
import type { Stop } from "@/lib/services/rounds/round";
import { StopHeading } from "../entry/stop-heading";

interface CasingRowProps {
  stop: Stop;
  isBegun: boolean;
  /** It was just left, so the technician carries on from here. */
  hasFocus: boolean;
  onOpen: () => void;
  now: number;
  zone: string;
}

export function CasingRow(props: CasingRowProps): ReactElement {
  const { stop, isBegun, hasFocus, onOpen, now, zone } = props;
  const { instrument, lastSurvey } = stop;
  const last = lastSurvey && { text: "survey", time: lastSurvey.time };
  const words = isBegun ? "Continue survey" : "Survey";
  return (
    <li className="flex items-center gap-2 px-3 py-3 sm:px-5">
      <StopHeading measure="slope indicator" {...{ instrument, last, now, zone }} />
      <Button
        size="lg"
        className="px-3.5!"
        aria-label={`${words} ${instrument.id}`}
        autoFocus={hasFocus}
        onClick={onOpen}
      >
        {words}
      </Button>
    </li>
  );
}
