import type { ReactElement } from "react";
import { Badge, MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { Details } from "@/components/shared/ui/details";
import { Link } from "@/components/shared/ui/link";
import { STATUS_WORDS } from "@/components/shared/ui/status";
import { formatAge, formatCount, formatDateTime, formatDuration } from "@/lib/common/format";
import { EVENT_NAMES } from "@/lib/monitoring/rules/events";
import { evidencePath } from "@/lib/monitoring/rules/evidence-path";
import { describeWatch } from "@/lib/monitoring/rules/wording";
import { alertStatus } from "@/lib/monitoring/status/status";
import type { ListedAlert } from "@/lib/services/alerts/list";
import type { SiteView } from "@/lib/services/sites/document";
import { AcknowledgeButton } from "./acknowledge-button";

interface AlertItemProps {
  alert: ListedAlert;
  now: number;
  mayAcknowledge: boolean;
  /** The site whose page it is on. In a list of several sites, each alert names its own. */
  within?: SiteView;
}

const BREACHES = ["opened", "worsened", "past"];

/** One alert, for an `ItemList`. */
export function AlertItem({ alert, now, mayAcknowledge, within }: AlertItemProps): ReactElement {
  const { id, site, rule, level, summary, acknowledged, events } = alert;
  const isOpen = alert.active || (alert.past && !acknowledged);
  const breach = alert.active ? undefined : events.findLast(({ kind }) => BREACHES.includes(kind));
  const evidence = evidencePath(within ?? { id: site, sections: [] }, alert.watch, breach?.time);
  const latest = events.findLast(({ text }) => text.startsWith(summary));
  return (
    <li className="flex flex-wrap items-start gap-x-4 gap-y-2 px-4 py-3.5 sm:px-5">
      <div className="min-w-0 flex-[1_1_18rem] space-y-1.5 wrap-anywhere">
        <Heading alert={alert} showSite={!within} />
        <p>{(isOpen && latest?.text) || summary}</p>
        {isOpen && alert.action && (
          <p className="w-fit rounded-lg bg-sunken px-3 py-1.5 whitespace-pre-line">
            <strong className="font-semibold">Action:</strong> {alert.action}
          </p>
        )}
        <p className="text-[0.8125rem] text-muted">
          {factsOf(alert, now).join(" · ")} · <Link href={evidence}>Evidence</Link>
        </p>
        {alert.acknowledgedNote && (
          <p className="whitespace-pre-line">“{alert.acknowledgedNote}”</p>
        )}
        <Events alert={alert} />
      </div>
      {mayAcknowledge && isOpen && (
        <AcknowledgeButton {...{ id, site, rule, level, summary, acknowledged }} />
      )}
    </li>
  );
}

function Heading({ alert, showSite }: { alert: ListedAlert; showSite: boolean }): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <StatusBadge status={alertStatus(alert)} />
      <h3 className="min-w-0 font-semibold">
        {showSite && (
          <>
            <Link href={`/sites/${alert.site}/alerts`}>{alert.siteName}</Link>:{" "}
          </>
        )}
        {alert.ruleName || describeWatch(alert.watch)}
      </h3>
      {showSite && alert.simulated && <MarkBadge mark="simulated" />}
      {alert.past && <Badge>Came and went</Badge>}
      {alert.active && alert.escalated && <Badge>Escalated</Badge>}
      {alert.silencedUntil && <Badge>Silenced</Badge>}
    </div>
  );
}

function factsOf(alert: ListedAlert, now: number): string[] {
  const { time, timeZone, clearedAt, acknowledgedAt, acknowledgedBy, silencedUntil } = alert;
  const by = acknowledgedBy ? ` by ${acknowledgedBy}` : "";
  const wasWithdrawn = alert.events.some(({ kind }) => kind === "withdrawn");
  return [
    `Opened ${formatDateTime(time, timeZone)}${clearedAt ? "" : ` (${formatAge(time, now)})`}`,
    clearedAt &&
      `${wasWithdrawn ? "Withdrawn" : "Cleared"} after ${formatDuration(+clearedAt - +time)}`,
    acknowledgedAt ? `Acknowledged${by} ${formatAge(acknowledgedAt, now)}` : "Not acknowledged",
    silencedUntil && `Silenced until ${formatDateTime(silencedUntil, timeZone)}`,
  ].filter((fact) => fact !== null);
}

function Events({ alert: { rule, events, timeZone } }: { alert: ListedAlert }): ReactElement {
  return (
    <Details summary={formatCount(events.length, "event")}>
      <ol className="space-y-2">
        {events.map(({ kind, level, time, text, by }, index) => (
          <li key={index}>
            <div>
              <strong className="font-medium">
                {EVENT_NAMES[kind]}
                {by && ` by ${by}`}
              </strong>
              <span className="text-muted">
                {" "}
                · {STATUS_WORDS[alertStatus({ rule, level })].toLowerCase()} ·{" "}
                {formatDateTime(time, timeZone)}
              </span>
            </div>
            <div className="whitespace-pre-line">{text}</div>
          </li>
        ))}
      </ol>
    </Details>
  );
}
