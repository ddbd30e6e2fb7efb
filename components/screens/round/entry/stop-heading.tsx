import type { ReactElement } from "react";
import { Age } from "@/components/shared/ui/age";
import type { Instrument } from "@/lib/monitoring/instruments/instrument";

interface StopHeadingProps {
  instrument: Instrument;
  /** What is read there. */
  measure: string;
  last?: { text: string; time: number };
  /** Why it is the one to read first, if it is. */
  readFirst?: string;
  now: number;
  zone: string;
}

export function StopHeading(props: StopHeadingProps): ReactElement {
  const { instrument, measure, last, readFirst, now, zone } = props;
  return (
    <div className="min-w-0 flex-1">
      <div>
        <span className="mr-1 text-base font-semibold">{instrument.id}</span>{" "}
        <span className="text-muted">{[instrument.name, measure].filter(Boolean).join(" · ")}</span>
      </div>
      <div className="text-[0.8125rem] text-muted">
        {last ? (
          <>
            Last <span className="font-medium text-ink tabular-nums">{last.text}</span>,{" "}
            <Age time={last.time} now={now} zone={zone} />
          </>
        ) : (
          "Not read yet"
        )}
      </div>
      {readFirst && (
        <p className="mt-1 w-fit rounded-md bg-accent-soft px-2 py-1 text-[0.8125rem]">
          <strong className="font-semibold text-accent">Read first.</strong> {readFirst}
        </p>
      )}
    </div>
  );
}
