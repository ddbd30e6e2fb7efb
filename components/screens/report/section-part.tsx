import type { ReactElement } from "react";
import { Figure } from "@/components/shared/charts/figure";
import { TimeChart } from "@/components/shared/charts/time-chart";
import type { TimeChartSpec } from "@/components/shared/charts/time-series";
import { profilesDuring } from "@/components/shared/records/casing-charts";
import { ProfileGrid } from "@/components/shared/records/casing-profile";
import { sceneAt } from "@/components/shared/records/scene";
import type { SectionRecord } from "@/components/shared/records/section-record";
import { CrossSection } from "@/components/shared/section/cross-section";
import {
  mechanismName,
  provenanceOf,
  sectionLabel,
  sectionName,
} from "@/components/shared/site/wording";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { FactorMarks } from "@/components/shared/ui/factor-marks";
import { formatDate, formatDateTime, formatFactor } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import type { Section } from "@/lib/monitoring/site/section";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import type { SiteView } from "@/lib/services/sites/document";
import { type Finding, findingsOf } from "./findings";
import { Part } from "./part";

interface SectionPartProps {
  site: SiteView;
  section: Section | undefined;
  /** Given where the period runs to the present. */
  standing: SectionStatus | undefined;
  record: SectionRecord;
  span: Span;
}

function FindingFigure(props: {
  label: string;
  finding?: Finding;
  section: Section;
  zone: string;
}): ReactElement {
  const { label, finding, section, zone } = props;
  return (
    <BigFigure
      label={label}
      value={formatFactor(finding?.factorOfSafety, 3)}
      badges={<FactorMarks status={finding?.status ?? "unknown"} factors={finding} />}
      age={finding && formatDateTime(finding.frame.time, zone)}
      note={finding ? mechanismName(section, finding.mechanism) : "Not assessed in the period"}
    />
  );
}

function Standing(props: SectionPartProps & { section: Section }): ReactElement {
  const { site, section, standing, record } = props;
  const { setting } = record;
  const zone = site.timeZone;
  const { closing, lowest, leastCredible } = findingsOf(record, standing);
  const remarks = standing?.lowest?.remarks.filter(
    (remark) => !standing.reason.includes(remark.slice(0, -1)),
  );
  const sentences = [
    standing?.reason,
    ...(remarks ?? []),
    leastCredible?.lowestCredible != null &&
      `The lowest credible factor in the period was ${formatFactor(leastCredible.lowestCredible, 3)}, on ${formatDate(leastCredible.frame.time, zone)}.`,
  ];
  const title = "The section at its lowest";
  return (
    <div className="break-inside-avoid space-y-4">
      <div className="grid gap-4 sm:grid-cols-2 print:grid-cols-2">
        <FindingFigure
          label={standing ? "Present factor of safety" : "Last factor of safety"}
          finding={closing}
          {...{ section, zone }}
        />
        <FindingFigure label="Lowest in the period" finding={lowest} {...{ section, zone }} />
      </div>
      <p className="text-[0.8125rem] empty:hidden">{sentences.filter(Boolean).join(" ")}</p>
      {setting && lowest && lowest.frame.revision in setting.revisions && (
        <Figure
          title={title}
          detail={formatDateTime(lowest.frame.time, zone)}
          {...provenanceOf(site)}
        >
          <CrossSection
            {...sceneAt(setting, lowest.frame)}
            label={`${sectionName(section)} at its lowest`}
            maxHeight={340}
          />
        </Figure>
      )}
    </div>
  );
}

/** Paper has no switches, so every instrument is drawn. */
function forPaper(chart: TimeChartSpec): TimeChartSpec {
  return chart.factor
    ? chart
    : { ...chart, series: chart.series.map((one) => ({ ...one, hidden: false })) };
}

/** A section's status, drawing, charts and profiles. Without a section, only the instruments'. */
export function SectionPart(props: SectionPartProps): ReactElement {
  const { site, section, record, span } = props;
  const surveyed = record.casings.filter((casing) => profilesDuring(casing, span).length > 0);
  return (
    <Part title={section ? sectionLabel(section) : "Readings"}>
      {section ? (
        <Standing {...props} section={section} />
      ) : (
        <p className="text-[0.8125rem]">The site has no section, and so no factor of safety.</p>
      )}
      {record.charts.map((chart) => (
        <TimeChart
          key={chart.title}
          chart={forPaper(chart)}
          span={span}
          zone={site.timeZone}
          {...provenanceOf(site)}
        />
      ))}
      {surveyed.length > 0 && <ProfileGrid site={site} casings={surveyed} span={span} />}
    </Part>
  );
}
