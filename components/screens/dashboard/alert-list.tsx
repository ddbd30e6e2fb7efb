import type { ReactElement } from "react";
import { StatusBadge } from "@/components/shared/ui/badge";
import { formatDate, formatDuration } from "@/lib/common/format";
import { alertStatus } from "@/lib/monitoring/status/status";
import type { ListedAlert } from "@/lib/services/alerts/list";

function outcomeOf({ active, time, clearedAt, acknowledged }: ListedAlert): string {
  if (active) return acknowledged ? "still open, acknowledged" : "still open";
  return clearedAt
    ? `cleared after ${formatDuration(clearedAt.getTime() - time.getTime())}`
    : "cleared";
}

/** Alerts in brief. */
export function AlertList({ alerts, zone }: { alerts: ListedAlert[]; zone: string }): ReactElement {
  if (alerts.length === 0) return <p className="text-muted">No alert was open in this period.</p>;
  return (
    <ul className="divide-y">
      {alerts.map((alert) => (
        <li key={alert.id} className="py-2.5 first:pt-0 last:pb-0">
          <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
            <StatusBadge status={alertStatus(alert)} />
            {formatDate(alert.time, zone)}, {outcomeOf(alert)}
          </div>
          <p className="mt-1 text-[0.8125rem]">{alert.summary}</p>
        </li>
      ))}
    </ul>
  );
}
