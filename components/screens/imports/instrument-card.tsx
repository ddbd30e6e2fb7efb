"use client";

import { type ReactElement, useMemo } from "react";
import { TimeChart } from "@/components/shared/charts/time-chart";
import { Badge } from "@/components/shared/ui/badge";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { formatDateTime, formatNumber, formatPlain, formatQuantity } from "@/lib/common/format";
import { HOUR } from "@/lib/common/time";
import { unitOf } from "@/lib/common/units";
import { kindOf } from "@/lib/monitoring/instruments/instrument";
import type {
  InstrumentReport,
  LevelSummary,
  SurveySummary,
} from "@/lib/monitoring/mapping/report";
import type { ImportSite } from "./site";
import { spanInWords } from "./span";

const OUTCOMES = {
  added: "new",
  duplicate: "already stored",
  conflict: "in conflict",
  contradiction: "contradicted in the file",
  future: "in the future",
};

/** What one instrument would get from the file, and what that comes to. */
export function InstrumentCard({
  site,
  report,
}: {
  site: ImportSite;
  report: InstrumentReport;
}): ReactElement {
  const { instrument, levels, surveys, warnings } = report;
  const known = site.instruments.find(({ id }) => id === instrument);
  const title = known ? kindOf(known).level.name : "Level";
  const counts: [number, string][] = [
    [report.added, OUTCOMES.added],
    [report.duplicates, OUTCOMES.duplicate],
    [report.conflicts, OUTCOMES.conflict],
    [report.contradictions, OUTCOMES.contradiction],
    [report.future, OUTCOMES.future],
  ];
  return (
    <Card
      title={instrument}
      description={
        levels
          ? `${title} from ${formatNumber(levels.low)} to ${formatQuantity(levels.high, levels.unit)}`
          : spanInWords(report, site.timeZone)
      }
      actions={counts.map(
        ([count, words]) =>
          count > 0 && (
            <Badge key={words}>
              {count.toLocaleString("en-GB")} {words}
            </Badge>
          ),
      )}
    >
      <div className="space-y-4">
        {warnings.length > 0 && (
          <Notice tone="warning">
            {warnings.map((warning) => (
              <p key={warning}>{warning}</p>
            ))}
          </Notice>
        )}
        {levels && (
          <LevelChart title={title} label={instrument} levels={levels} zone={site.timeZone} />
        )}
        {surveys ? (
          <SurveyTable site={site} label={instrument} surveys={surveys} />
        ) : (
          report.conflicts > 0 && <ConflictTable report={report} zone={site.timeZone} />
        )}
      </div>
    </Card>
  );
}

function LevelChart({
  title,
  label,
  levels,
  zone,
}: {
  title: string;
  label: string;
  levels: LevelSummary;
  zone: string;
}): ReactElement {
  const view = useMemo(() => {
    const { unit, points } = levels;
    const [from, to] = [points[0].time, points[points.length - 1].time];
    const margin = from === to ? HOUR : 0;
    const series = [{ label, points, kind: from === to ? "dots" : "line" } as const];
    return {
      chart: { title, unit, series, height: 130 },
      span: { from: from - margin, to: to + margin },
    };
  }, [title, label, levels]);
  return <TimeChart {...view} zone={zone} source={`${label} preview`} />;
}

function ConflictTable({ report, zone }: { report: InstrumentReport; zone: string }): ReactElement {
  const { instrument, conflicts, shownConflicts } = report;
  const which =
    conflicts > shownConflicts.length ? `First ${shownConflicts.length} conflicts` : "Conflict";
  return (
    <Table label={`Conflicts of ${instrument}`} className="max-h-64 rounded-lg border">
      <thead>
        <tr>
          <Th>{which}</Th>
          <Th numeric>Stored</Th>
          <Th numeric>In the file</Th>
        </tr>
      </thead>
      <tbody>
        {shownConflicts.map(({ time, stored, given }) => (
          <tr key={time}>
            <Td>{formatDateTime(time, zone)}</Td>
            <Td numeric>{stored}</Td>
            <Td numeric>{given}</Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function SurveyTable({
  site,
  label,
  surveys,
}: {
  site: ImportSite;
  label: string;
  surveys: SurveySummary[];
}): ReactElement {
  return (
    <Table label={`Surveys of ${label}`} className="max-h-80 rounded-lg border">
      <thead>
        <tr>
          <Th>Survey</Th>
          <Th>Result</Th>
          <Th numeric>Depths</Th>
          <Th numeric>Deepest ({unitOf("length", site.units)})</Th>
          <Th numeric>Probe constant</Th>
          <Th numeric>Largest displacement ({unitOf("smallLength", site.units)})</Th>
        </tr>
      </thead>
      <tbody>
        {surveys.map(({ time, outcome, depths, bottom, probeConstant, movement }) => (
          <tr key={time}>
            <Th scope="row">{formatDateTime(time, site.timeZone)}</Th>
            <Td>
              <Badge>{OUTCOMES[outcome]}</Badge>
            </Td>
            <Td numeric>{depths}</Td>
            <Td numeric>{formatNumber(bottom, 1)}</Td>
            <Td numeric>{formatPlain(probeConstant)}</Td>
            <Td numeric>{formatNumber(movement)}</Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
