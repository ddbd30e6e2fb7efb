"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useEffect } from "react";
import { stampNow } from "@/components/shared/device/clock";
import { countOf, isSent, type OutboxItem } from "@/components/shared/device/outbox";
import { Age } from "@/components/shared/ui/age";
import { Badge, MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { formatAge } from "@/lib/common/format";
import { HOUR, MINUTE, SECOND } from "@/lib/common/time";
import type { Status } from "@/lib/monitoring/status/status";
import type { Round } from "@/lib/services/rounds/round";
import { doubtedStops } from "./entry/stops";

/** A section's present factor of safety. */
export interface Figure {
  id: string;
  label: string;
  /** The best estimate, or the range from the lowest credible factor up to it. */
  value: string;
  status: Status;
  reason: string;
  /** Some input is not current, though no range shows it. */
  degraded: boolean;
  time?: number;
}

interface OutcomeProps {
  round: Round;
  figures: Figure[];
  items: OutboxItem[];
  now: number;
}

/** A page that is in touch with the server is renewed every minute. */
const LIVE_FOR = 5 * MINUTE;

/** What was last sent, and how the site stands. A figure that lacks the latest entries says so. */
export function Outcome({ round, figures, items, now }: OutcomeProps): ReactElement {
  const router = useRouter();
  const lastSent = Math.max(0, ...items.map(({ sentAt = 0 }) => sentAt));
  const sent = items.filter(({ sentAt }) => sentAt === lastSent);
  const isBehind = lastSent > round.now;

  useEffect(() => {
    // A refresh that fails reloads the page, so one is tried only just after the server has answered.
    if (isBehind && isJustNow(lastSent)) router.refresh();
  }, [isBehind, lastSent, router]);

  const isAssessing = isBehind || round.assessing;
  const lacksEntries = !items.every(isSent);
  const isCurrent = !isAssessing && !lacksEntries && now - round.now < LIVE_FOR;
  return (
    <>
      {sent.length > 0 && now - lastSent < HOUR && (
        <Notice tone="success">
          <strong>{countOf(sent)} saved</strong> on the server {formatAge(lastSent, now)}.
        </Notice>
      )}
      {doubtedStops(round, items, now).map(({ instrument: { id }, doubt }) => (
        <Notice key={id} tone="warning" title={`Read ${id} again before you leave`}>
          {doubt}. The reading is saved, for an engineer to judge.
        </Notice>
      ))}
      {figures.length > 0 && (
        <Card
          flush
          aria-label="Present factor of safety"
          aria-live="polite"
          className={isCurrent ? undefined : "lacks-readings"}
        >
          <div className="space-y-3 px-3 py-2.5 sm:px-5 sm:py-4">
            {figures.map((figure) => (
              <div key={figure.id}>
                <BigFigure
                  label={figure.label}
                  value={figure.value}
                  badges={<Badges {...{ figure, isCurrent, isAssessing }} />}
                  age={
                    figure.time && (
                      <span aria-live="off">
                        Assessed <Age time={figure.time} now={now} zone={round.timeZone} />
                      </span>
                    )
                  }
                  note={lacksEntries && "without what is still on this device"}
                />
                {isShown(figure, isCurrent) && (
                  <p className="mt-1.5 text-[0.8125rem]">{figure.reason}</p>
                )}
              </div>
            ))}
          </div>
        </Card>
      )}
    </>
  );
}

/** An old alarm is still worth showing. An old "normal" is not. */
function isShown({ status }: Figure, isCurrent: boolean): boolean {
  return isCurrent || status !== "normal";
}

function isJustNow(time: number): boolean {
  return stampNow().time - time < 5 * SECOND;
}

function Badges(props: { figure: Figure; isCurrent: boolean; isAssessing: boolean }): ReactElement {
  const { figure, isCurrent, isAssessing } = props;
  return (
    <>
      {isShown(figure, isCurrent) && <StatusBadge status={figure.status} />}
      {figure.degraded && <MarkBadge mark="degraded" />}
      {!isCurrent && (
        <Badge>
          {isAssessing && <LoaderCircle aria-hidden className="motion-safe:animate-spin" />}
          {isAssessing ? "Assessing new readings" : "Out of date"}
        </Badge>
      )}
    </>
  );
}
