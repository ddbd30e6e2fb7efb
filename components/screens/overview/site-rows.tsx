"use client";

import type { ReactElement } from "react";
import { useIsLive } from "@/components/shared/forms/use-is-live";
import { Age } from "@/components/shared/ui/age";
import { MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { factorCaveat } from "@/components/shared/ui/factor-marks";
import { Link } from "@/components/shared/ui/link";
import { type Packed, unpack } from "@/components/shared/ui/packed";
import { Sparkline } from "@/components/shared/ui/sparkline";
import { statusColor } from "@/components/shared/ui/status";
import { formatCount, formatFactor } from "@/lib/common/format";
import { alertStatus, worstStatus } from "@/lib/monitoring/status/status";
import { COLUMNS, type SiteSummary } from "./summary";

/** More than fill a screen. Hundreds of finished rows are slow to send. */
const DRAWN_BY_SERVER = 30;

function Alerts({ alerts, unwatched }: Pick<SiteSummary, "alerts" | "unwatched">): ReactElement {
  if (unwatched) {
    return (
      <div className="font-medium" style={{ color: statusColor("alarm", "text") }}>
        No rule, so nobody is told
      </div>
    );
  }
  if (alerts.length === 0) return <div className="text-muted">No open alerts</div>;
  const waiting = alerts.filter(({ acknowledged }) => !acknowledged).length;
  const worst = worstStatus(alerts.map(alertStatus));
  return (
    <div>
      <span className="font-medium" style={{ color: statusColor(worst, "text") }}>
        {formatCount(alerts.length, "open alert")}
      </span>
      <div className="text-xs text-muted">
        {waiting > 0 ? `${waiting} not acknowledged` : "Acknowledged"}
      </div>
    </div>
  );
}

function Evidence({ site, now }: { site: SiteSummary; now: number }): ReactElement {
  const { doubt, others, lastRead } = site;
  if (lastRead === undefined)
    return <div className="text-muted max-lg:col-span-2">Nothing read yet</div>;
  return (
    <div className="min-w-0 max-lg:col-span-2">
      <div className={doubt ? "line-clamp-3" : "text-muted"}>{doubt ?? "All current"}</div>
      <div className="text-xs text-muted">
        {others ? `${others} more not current · ` : ""}
        Last read <Age time={lastRead} now={now} zone={site.timeZone} />
      </div>
    </div>
  );
}

function Movement({ movement }: Pick<SiteSummary, "movement">): ReactElement {
  if (!movement) return <div className="text-muted max-lg:hidden">Not measured</div>;
  const { id, brief, level } = movement;
  return (
    <div className="min-w-0">
      <span
        className={level ? "font-medium" : "text-muted"}
        style={level ? { color: statusColor(level, "text") } : undefined}
      >
        {brief}
      </span>
      <div className="truncate text-xs text-muted">
        {id}
        {level && `, ${level}`}
      </div>
    </div>
  );
}

/** The whole row is its link. */
function SiteRow({ site, now }: { site: SiteSummary; now: number }): ReactElement {
  const { subject, lowest, late, recentFactors } = site;
  const caveat = lowest && !late && factorCaveat(lowest);
  return (
    <li
      className={`relative grid grid-cols-2 items-center gap-x-6 gap-y-2 px-4 py-3.5 hover:bg-sunken/60 sm:px-5 ${COLUMNS}`}
      style={{ boxShadow: `inset 3px 0 ${statusColor(site.status, "mark")}` }}
    >
      <div className="min-w-0 max-lg:col-span-2">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <h2 className="min-w-0 text-[0.9375rem] font-semibold">
            <Link href={`/sites/${site.id}`} className="after:absolute after:inset-0">
              {site.name}
            </Link>
          </h2>
          <StatusBadge status={site.status} />
          {site.simulated && <MarkBadge mark="simulated" />}
        </div>
        <div className="mt-0.5 truncate text-xs text-muted">
          {subject || "Not set up for assessment yet"}
        </div>
      </div>
      <div>
        <span className="sr-only">Factor of safety </span>
        <span className="text-2xl font-semibold tracking-tight tabular-nums">
          {formatFactor(late ? null : lowest?.factorOfSafety, 3)}
        </span>
        {caveat && <div className="text-[0.8125rem] font-medium tabular-nums">{caveat}</div>}
        <div className="text-xs text-muted">
          {late ? "Overdue · " : lowest?.factorOfSafety === null && "No answer · "}
          {lowest && <Age time={lowest.time} now={now} zone={site.timeZone} />}
        </div>
      </div>
      <Sparkline
        label="The lowest factor of safety of each recent day"
        points={recentFactors.map((value, time) => ({ time, value }))}
        minSpan={0.1}
      />
      <Evidence site={site} now={now} />
      <Movement movement={site.movement} />
      <Alerts alerts={site.alerts} unwatched={site.unwatched} />
    </li>
  );
}

interface SiteRowsProps {
  sites: Packed<SiteSummary[]>;
  now: number;
}

/** The server draws the first rows, and the browser the rest. */
export function SiteRows({ sites, now }: SiteRowsProps): ReactElement {
  const count = useIsLive() ? Infinity : DRAWN_BY_SERVER;
  return (
    <ul className="divide-y">
      {unpack(sites)
        .slice(0, count)
        .map((site) => (
          <SiteRow key={site.id} site={site} now={now} />
        ))}
    </ul>
  );
}
