import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { StatusBadge } from "@/components/shared/ui/badge";
import { Link } from "@/components/shared/ui/link";
import { statusColor } from "@/components/shared/ui/status";
import { formatAge } from "@/lib/common/format";
import { alertStatus } from "@/lib/monitoring/status/status";
import type { Headline } from "@/lib/services/alerts/list";

/** The most urgent of the open alerts, and how many more there are. */
export function AlertBanner({ alert, now }: { alert: Headline | null; now: number }): ReactNode {
  if (!alert) return null;
  const status = alertStatus(alert);
  const facts = [
    `${alert.active ? "opened" : "came and went"} ${formatAge(alert.time, now)}`,
    alert.acknowledged && "acknowledged",
  ];
  return (
    <aside
      aria-label="Open alerts"
      aria-live="polite"
      className="border-b print:hidden"
      style={{ background: statusColor(status, "soft") }}
    >
      <Link
        href={alert.others > 0 ? "/alerts" : `/sites/${alert.site}/alerts`}
        className="page-width group flex items-center gap-2.5 py-1.5 text-xs sm:text-[0.8125rem] -outline-offset-2"
      >
        <span className="shrink-0">
          <StatusBadge status={status} />
        </span>
        <span className="line-clamp-2 min-w-0 flex-1 group-hover:underline">
          <strong className="font-semibold">
            {alert.siteName}
            {alert.simulated && " (simulated)"}:
          </strong>{" "}
          {alert.summary}{" "}
          <span className="text-muted max-md:hidden">({facts.filter(Boolean).join(", ")})</span>
        </span>
        {alert.others > 0 && <span className="shrink-0 font-medium">{alert.others} more</span>}
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
      </Link>
    </aside>
  );
}
