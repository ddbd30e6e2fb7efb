/** Prometheus metrics. All come from the database, so any server gives the same ones. */
import { Gauge, Registry } from "prom-client";
import { SECOND } from "@/lib/common/time";
import { STANDINGS } from "@/lib/monitoring/evidence/standing";
import { ALERT_LEVELS } from "@/lib/monitoring/site/rule";
import { STATUSES } from "@/lib/monitoring/status/status";
import { db } from "@/lib/platform/db/client";
import { FAILING } from "@/lib/platform/queue/fault";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { loadSites } from "@/lib/services/sites/load";
import { statusesOf } from "@/lib/services/status/status";
import { countSitesLackingRecipients, sitesWithUnheardAlerts } from "../notifications/unheard";
import { FAILING_REPAIRS } from "../status/failures";
import { workerHealth } from "../status/health";

type Labels = Record<string, string>;
type Report = (name: string, help: string, values: number | [Labels, number][]) => void;

export async function getMetrics(actor: Actor): Promise<{ type: string; text: string }> {
  requireRole(actor, "viewer");
  const registry = new Registry();
  const report: Report = (name, help, values) => {
    const series = typeof values === "number" ? [[{}, values] as const] : values;
    if (series.length === 0) return;
    const labelNames = Object.keys(series[0][0]);
    const gauge = new Gauge({ name: `slipwatch_${name}`, help, labelNames, registers: [registry] });
    for (const [labels, value] of series) gauge.set(labels, value);
  };
  await reportWorker(report);
  await reportSites(report);
  await reportDeliveries(report);
  await reportUnheard(report, actor);
  return { type: registry.contentType, text: await registry.metrics() };
}

function secondsSince(...times: (Date | null)[]): number {
  return Math.max(0, ...times.map((time) => (time ? Date.now() - time.getTime() : 0))) / SECOND;
}

async function reportWorker(report: Report): Promise<void> {
  const { running, lastSweep } = await workerHealth();
  const asked = await db().checkRequest.aggregate({ _min: { createdAt: true } });
  const due = await db().lastCheck.aggregate({ _min: { nextDueAt: true } });
  report("worker_up", "Whether a worker has swept in the last minute.", Number(running));
  report("last_sweep_timestamp_seconds", "When a worker last swept.", Number(lastSweep) / SECOND);
  report(
    "check_delay_seconds",
    "How long the most overdue site has waited for its rules to be checked.",
    secondsSince(asked._min.createdAt, due._min.nextDueAt),
  );
  report(
    "failing_checks",
    "Sites whose checks keep failing.",
    await db().lastCheck.count({ where: FAILING }),
  );
  report(
    "failing_repairs",
    "Sections whose history keeps failing to be repaired.",
    await db().section.count({ where: FAILING_REPAIRS }),
  );
  report("stale_spans", "Spans of history waiting to be assessed.", await db().staleSpan.count());
}

async function reportSites(report: Report): Promise<void> {
  const sites = (await statusesOf(await loadSites({}))).map((site) => ({
    ...site,
    labels: { site: site.id, simulated: String(site.simulated) },
  }));
  const counted = (counts: (alert: { acknowledged: boolean }) => boolean): [Labels, number][] =>
    sites.flatMap(({ labels, alerts }) =>
      ALERT_LEVELS.map((level): [Labels, number] => [
        { ...labels, level },
        alerts.filter((alert) => alert.level === level && counts(alert)).length,
      ]),
    );
  const factors = (which: "factorOfSafety" | "lowestCredible"): [Labels, number][] =>
    sites.flatMap(({ labels, sections }) =>
      sections.flatMap(({ id: section, late, mechanisms }) =>
        mechanisms.map((one): [Labels, number] => [
          { ...labels, section, mechanism: one.mechanism },
          (late ? null : one[which]) ?? NaN,
        ]),
      ),
    );
  report(
    "alerts_active",
    "Active alerts.",
    counted(() => true),
  );
  report(
    "alerts_unacknowledged",
    "Active alerts that nobody has acknowledged.",
    counted(({ acknowledged }) => !acknowledged),
  );
  report(
    "factor_of_safety",
    "The present factor of safety; NaN where it is unknown or overdue.",
    factors("factorOfSafety"),
  );
  report(
    "lowest_credible_factor",
    "The same with every input in doubt at its adverse bound.",
    factors("lowestCredible"),
  );
  report(
    "site_status",
    "1 for the status that a site has, and 0 for the others.",
    sites.flatMap((site) =>
      STATUSES.map((status): [Labels, number] => [
        { ...site.labels, status },
        Number(status === site.status),
      ]),
    ),
  );
  report(
    "instruments",
    "A site's instruments, by their standing.",
    sites.flatMap(({ labels, instruments }) =>
      STANDINGS.map((standing): [Labels, number] => [
        { ...labels, standing },
        instruments.filter((one) => one.standing === standing).length,
      ]),
    ),
  );
}

async function reportDeliveries(report: Report): Promise<void> {
  const groups = await db().delivery.groupBy({
    by: ["channel", "state"],
    _count: true,
    _min: { createdAt: true },
  });
  const pending = groups.filter(({ state }) => state === "pending" || state === "held");
  report(
    "deliveries",
    "Messages in the delivery log.",
    groups.map(({ channel, state, _count }) => [{ channel, state }, _count]),
  );
  report(
    "delivery_delay_seconds",
    "How long the oldest message in the outbox has waited.",
    secondsSince(...pending.map(({ _min }) => _min.createdAt)),
  );
  report(
    "failing_recipients",
    "People and webhooks that cannot be reached.",
    await db().recipient.count({ where: FAILING }),
  );
}

async function reportUnheard(report: Report, actor: Actor): Promise<void> {
  report(
    "sites_with_unheard_alerts",
    "Sites with an active warning or alarm that reaches nobody.",
    (await sitesWithUnheardAlerts(actor)).length,
  );
  report(
    "sites_without_recipients",
    "Sites at which a new alarm would reach nobody.",
    await countSitesLackingRecipients(),
  );
}
