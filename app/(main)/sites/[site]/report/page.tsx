import type { Metadata } from "next";
import type { ReactElement } from "react";
import { describeRules, sectionAssumptions } from "@/components/screens/report/assumptions";
import { DataPart } from "@/components/screens/report/data-part";
import { EventsPart } from "@/components/screens/report/events-part";
import { findingsOf } from "@/components/screens/report/findings";
import { Part, Points } from "@/components/screens/report/part";
import { PrintButton } from "@/components/screens/report/print-button";
import { RunningFoot } from "@/components/screens/report/running-foot";
import { SectionPart } from "@/components/screens/report/section-part";
import { SummaryPart } from "@/components/screens/report/summary-part";
import { periodOf } from "@/components/shared/period/period";
import { PeriodPicker } from "@/components/shared/period/period-picker";
import { type PageProps, queryOf } from "@/components/shared/period/query";
import { sectionAt } from "@/components/shared/records/pore-pressure";
import { recordOf } from "@/components/shared/records/section-record";
import { sectionName } from "@/components/shared/site/wording";
import { Notice } from "@/components/shared/ui/notice";
import { STATUS_WORDS } from "@/components/shared/ui/status";
import { formatDate, formatDateTime } from "@/lib/common/format";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";
import { getRecordSpan } from "@/lib/services/reports/coverage";
import { loadReport } from "@/lib/services/reports/report";

export const metadata: Metadata = { title: "Report" };

export default async function Report(props: PageProps<"site">): Promise<ReactElement> {
  const { site: id } = await props.params;
  const [site, status, query] = await Promise.all([visitSite(id), visitStatus(id), queryOf(props)]);
  const { timeZone: zone, now } = site;
  const span = periodOf(query, zone, now, await asVisitor((actor) => getRecordSpan(actor, id)));
  const data = await asVisitor((actor) => loadReport(actor, site, span));
  const { events, qualities, coverage } = data;
  const parts = data.parts.map((part) => recordOf(site, part, span, events, status));
  const series = parts.flatMap((part) => part.series);
  const casings = parts.flatMap((part) => part.casings);
  const isCurrent = span.to >= now;
  const standingOf = (section?: string) =>
    isCurrent ? status.sections.find((one) => one.id === section) : undefined;
  const rows = parts.flatMap((record) => {
    const { section } = record;
    return section ? { section, findings: findingsOf(record, standingOf(section.id)) } : [];
  });
  const movements = status.instruments.flatMap(({ movement }) =>
    movement?.level ? `${STATUS_WORDS[movement.level]}: ${movement.text}` : (movement?.text ?? []),
  );
  const dates = `${formatDate(span.from, zone)} to ${formatDate(span.to, zone)}`;
  const foot = [site.name, dates, site.simulated && "Simulated readings"].filter(Boolean);
  return (
    <div data-report className="mx-auto max-w-[50rem] space-y-4 print:max-w-none print:space-y-0">
      <div className="flex flex-wrap justify-between gap-3 print:hidden">
        <PeriodPicker period={span} zone={zone} />
        <PrintButton />
      </div>
      <article className="space-y-8 rounded-xl border bg-surface p-4 sm:p-12 print:border-0 print:p-0">
        <header className="space-y-3">
          <div>
            <p className="font-medium text-muted">Monitoring report</p>
            <h2 className="text-2xl font-semibold tracking-tight">{site.name}</h2>
            <p className="mt-0.5 text-base">{dates}</p>
            <RunningFoot text={foot.join(" · ")} />
          </div>
          {site.description && (
            <p className="text-[0.8125rem] whitespace-pre-line text-muted">{site.description}</p>
          )}
          {site.simulated && (
            <Notice tone="simulated">The readings in this report are simulated.</Notice>
          )}
          {status.sections.some(({ repairing }) => repairing) && (
            <Notice tone="warning">
              History is still being assessed, so this report may be incomplete.
            </Notice>
          )}
        </header>
        {rows.length > 1 && <SummaryPart {...{ rows, isCurrent, zone }} />}
        {parts.map((record) => (
          <SectionPart
            key={record.section?.id ?? ""}
            {...{ site, record, span }}
            section={record.section}
            standing={standingOf(record.section?.id)}
          />
        ))}
        {movements.length > 0 && (
          <Part title="Movement, as it is now">
            <Points items={movements} />
          </Part>
        )}
        <EventsPart site={site} events={events} />
        {site.instruments.length > 0 && (
          <DataPart {...{ site, span, coverage, series, casings, qualities }} />
        )}
        {site.sections.map((section) => (
          <Part key={section.id} title={`Assumptions: ${sectionName(section)}`}>
            <Points items={sectionAssumptions(site, section, sectionAt(section, span.to), span)} />
          </Part>
        ))}
        <Part title="Rules, as they are now">
          <Points items={describeRules(site)} />
        </Part>
        <footer className="border-t pt-3 text-xs text-muted">
          Made by Slipwatch on {formatDateTime(now, zone)}. Times are {zone}. On the first chart, ▲
          marks an alert and ■ a note. Factors of safety are by two-dimensional limit equilibrium,
          and are rounded down. They inform an engineer's judgement and do not replace it.
        </footer>
      </article>
    </div>
  );
}
