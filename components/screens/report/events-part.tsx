import type { ReactElement } from "react";
import { StatusBadge } from "@/components/shared/ui/badge";
import { formatDateTime } from "@/lib/common/format";
import { EVENT_NAMES } from "@/lib/monitoring/rules/events";
import { describeWatch } from "@/lib/monitoring/rules/wording";
import { alertStatus } from "@/lib/monitoring/status/status";
import type { ListedAlert } from "@/lib/services/alerts/list";
import type { Events } from "@/lib/services/reports/records";
import type { SiteView } from "@/lib/services/sites/document";
import { Part } from "./part";

const ENTRY = "grid gap-x-3 text-[0.8125rem] sm:grid-cols-[9rem_1fr] print:grid-cols-[9rem_1fr]";

function AlertStory({ alert, zone }: { alert: ListedAlert; zone: string }): ReactElement {
  const facts = [alert.active && "still open", !alert.acknowledged && "not acknowledged"].filter(
    Boolean,
  );
  return (
    <div className="break-inside-avoid space-y-1">
      <div className="flex flex-wrap items-center gap-x-2">
        <StatusBadge status={alertStatus({ rule: alert.rule, level: alert.worstLevel })} />
        <h4 className="font-medium">{alert.ruleName ?? describeWatch(alert.watch)}</h4>
        <span className="text-xs text-muted">{facts.join(", ")}</span>
      </div>
      {alert.events.map(({ kind, time, text, by }, index) => (
        <div key={index} className={ENTRY}>
          <span className="text-muted tabular-nums">{formatDateTime(time, zone)}</span>
          <p className="min-w-0">
            <span className="font-medium">
              {EVENT_NAMES[kind]}
              {by && ` by ${by}`}.
            </span>{" "}
            {text}
          </p>
        </div>
      ))}
    </div>
  );
}

/** Alerts with what was done about them, and engineers' notes, oldest first. */
export function EventsPart({
  site,
  events: { alerts, notes, limit },
}: {
  site: SiteView;
  events: Events;
}): ReactElement {
  const zone = site.timeZone;
  const cut = (list: unknown[]) =>
    list.length >= limit && (
      <p className="font-medium">Only the latest {limit} are listed. Choose a shorter period.</p>
    );
  return (
    <>
      <Part title="Alerts, and what was done">
        {alerts.length === 0 && (
          <p className="text-[0.8125rem]">No alert was open in the period.</p>
        )}
        {cut(alerts)}
        {alerts.toReversed().map((alert) => (
          <AlertStory key={alert.id} alert={alert} zone={zone} />
        ))}
      </Part>
      {notes.length > 0 && (
        <Part title="Engineers' notes">
          {cut(notes)}
          {notes.toReversed().map(({ id, time, text, createdBy }) => (
            <div key={id} className={ENTRY}>
              <span className="text-muted tabular-nums">{formatDateTime(time, zone)}</span>
              <p className="min-w-0 whitespace-pre-line">
                {text} <span className="text-muted">({createdBy})</span>
              </p>
            </div>
          ))}
        </Part>
      )}
    </>
  );
}
