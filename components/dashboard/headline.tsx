import { greatest } from "d3-array";
import type { ReactElement, ReactNode } from "react";
import type { SurveyedCasing } from "@/components/casing/display";
import { rateAmount, TREND_WORDS } from "@/components/casing/wording";
import type { SiteView } from "@/components/frame/visit";
import { Age } from "@/components/ui/age";
import { MarkBadge, StatusBadge } from "@/components/ui/badge";
import { BigFigure } from "@/components/ui/big-figure";
import { Card } from "@/components/ui/card";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import { asVisitor } from "@/lib/http/page";
import type { InstrumentStatus } from "@/lib/sites/status";
import { ChangeNote } from "./change-note";
import { factorChange, levelChange } from "./changes";

interface HeadlineProps {
  site: SiteView;
  standing: SectionStatus;
  river: InstrumentStatus | undefined;
  casings: SurveyedCasing[];
}

const MOST_REMARKS = 3;

async function FactorFigure({ site, standing }: HeadlineProps): Promise<ReactElement> {
  const { lowest, late, status } = standing;
  const change = late ? null : await asVisitor((actor) => factorChange(actor, site, standing));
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
        badges={
          <>
            <StatusBadge status={status} />
            {lowest?.quality === "degraded" && <MarkBadge mark="degraded" />}
          </>
        }
        note={
          <>
            {change && <ChangeNote change={change} {...clock} decimals={3} />}
            <div>{age ?? "Not assessed yet"}</div>
          </>
        }
      />
    </div>
  );
}

async function RiverFigure({ site, river }: HeadlineProps): Promise<ReactNode> {
  if (!river) return null;
  const change = await asVisitor((actor) => levelChange(actor, site, river));
  const { last } = river;
  return (
    <BigFigure
      label="River"
      value={formatNumber(last?.level)}
      unit={last ? unitOf("length", site.units) : undefined}
      note={
        <>
          {change && <ChangeNote change={change} now={site.now} zone={site.timeZone} />}
          <div>
            {last ? <Age time={last.time} now={site.now} zone={site.timeZone} /> : "Not read yet"}
          </div>
        </>
      }
    />
  );
}

/** The fastest of the shear zones. */
function MovementFigure({ site, casings }: HeadlineProps): ReactNode {
  const moving = casings.flatMap(({ instrument, zones }) =>
    zones.flatMap(({ rate, trend }) => (rate ? { id: instrument.id, rate, trend } : [])),
  );
  const fastest = greatest(moving, ({ rate }) => Math.abs(rate.metresPerDay));
  if (!fastest) return null;
  return (
    <BigFigure
      label="Movement"
      {...rateAmount(fastest.rate, site.units)}
      note={
        <>
          {fastest.id}, {TREND_WORDS[fastest.trend]}
          <div>
            <Age time={fastest.rate.to} now={site.now} zone={site.timeZone} />
          </div>
        </>
      }
    />
  );
}

function remarksOn({ lowest, late }: SectionStatus): string[] {
  if (!lowest) return [];
  if (late)
    return [
      `The assessment is overdue. The last one gave ${formatFactor(lowest.factorOfSafety, 3)}.`,
    ];
  const { remarks } = lowest;
  const rest = remarks.length - MOST_REMARKS;
  return rest > 1
    ? [...remarks.slice(0, MOST_REMARKS), `The assessment lists ${rest} more.`]
    : remarks;
}

/** How safe the section is now, and which way it is heading. It never follows the cursor. */
export function Headline(props: HeadlineProps): ReactElement {
  const remarks = remarksOn(props.standing);
  return (
    <Card aria-label="Now">
      <div className="grid grid-cols-2 items-end gap-x-6 gap-y-4 sm:flex sm:gap-x-9 sm:*:not-first:max-w-44 sm:*:not-first:shrink-0">
        <FactorFigure {...props} />
        <RiverFigure {...props} />
        <MovementFigure {...props} />
      </div>
      {remarks.length > 0 && (
        <ul className="mt-3 space-y-0.5 border-t pt-3 text-[0.8125rem]">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </Card>
  );
}
