import { greatest } from "d3-array";
import type { ReactElement, ReactNode } from "react";
import { Age } from "@/components/shared/ui/age";
import { STANDING_WORDS } from "@/components/shared/ui/badge";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { Card } from "@/components/shared/ui/card";
import { FactorMarks } from "@/components/shared/ui/factor-marks";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { mostMoving } from "@/lib/monitoring/status/advice";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { Answers, type AnswersProps } from "./answers";

interface HeadlineProps extends AnswersProps {
  river: InstrumentStatus | undefined;
  casings: InstrumentStatus[];
}

function FactorFigure({ site, standing }: HeadlineProps): ReactElement {
  const { lowest, late, status } = standing;
  const clock = { now: site.now, zone: site.timeZone };
  const newest = greatest(lowest?.inputs ?? [], ({ time }) => time);
  const age = lowest && (
    <>
      Assessed <Age time={lowest.time} {...clock} />
      {newest && (
        <>
          , last read <Age time={newest.time} {...clock} />
        </>
      )}
    </>
  );
  return (
    <div role="group" aria-label="Present factor of safety" className="col-span-2 min-w-0 flex-1">
      <BigFigure
        size="lg"
        label={lowest ? `Factor of safety · ${lowest.name}` : "Factor of safety"}
        value={formatFactor(late ? null : lowest?.factorOfSafety, 3)}
        badges={<FactorMarks status={status} factors={late ? null : lowest} />}
        note={age ?? "Not assessed yet"}
      />
    </div>
  );
}

function RiverFigure({ site, river }: HeadlineProps): ReactNode {
  if (!river) return null;
  const { last, standing } = river;
  return (
    <BigFigure
      label="River"
      value={formatNumber(last?.level)}
      unit={last ? unitOf("length", site.units) : undefined}
      note={
        <>
          {last && standing !== "current" && (
            <b className="font-semibold text-ink">{STANDING_WORDS[standing]}, </b>
          )}
          {last ? <Age time={last.time} now={site.now} zone={site.timeZone} /> : "Not read yet"}
        </>
      }
    />
  );
}

function MovementFigure({ site, casings }: HeadlineProps): ReactNode {
  const { id, movement, last } = mostMoving(casings) ?? {};
  if (!movement) return null;
  return (
    <BigFigure
      label="Movement"
      value={<span className="block text-lg leading-6 sm:py-1">{movement.brief}</span>}
      note={
        <>
          {id}
          {last && (
            <>
              , <Age time={last.time} now={site.now} zone={site.timeZone} />
            </>
          )}
        </>
      }
    />
  );
}

/** The present figures, and what they mean. It never follows the cursor. */
export function Headline(props: HeadlineProps): ReactElement {
  return (
    <Card aria-label="Now">
      <div className="grid grid-cols-2 items-start gap-x-6 gap-y-3 sm:flex sm:gap-x-8 sm:*:not-first:max-w-36 sm:*:not-first:shrink-0">
        <FactorFigure {...props} />
        <RiverFigure {...props} />
        <MovementFigure {...props} />
      </div>
      <Answers {...props} />
    </Card>
  );
}
