import type { ReactElement } from "react";
import { sectionLabel } from "@/components/shared/site/wording";
import { StatusBadge } from "@/components/shared/ui/badge";
import { factorCaveat } from "@/components/shared/ui/factor-marks";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { formatDate, formatFactor } from "@/lib/common/format";
import type { Section } from "@/lib/monitoring/site/section";
import type { Finding, Findings } from "./findings";
import { Part } from "./part";

interface SummaryPartProps {
  rows: { section: Section; findings: Findings }[];
  /** The period runs to the present. */
  isCurrent: boolean;
  zone: string;
}

function FindingCell({ finding, zone }: { finding?: Finding; zone: string }): ReactElement {
  return (
    <Td>
      <div className="flex flex-wrap items-center gap-x-2">
        <b className="font-semibold tabular-nums">{formatFactor(finding?.factorOfSafety, 3)}</b>
        <StatusBadge status={finding?.status ?? "unknown"} />
        {finding && factorCaveat(finding)}
        <span className="text-muted">
          {finding && formatDate(finding.frame.time, zone)}
          {finding?.quality === "degraded" && ", degraded"}
        </span>
      </div>
    </Td>
  );
}

/** Every section on the first page, so that an alarm is not left for a later one. */
export function SummaryPart({ rows, isCurrent, zone }: SummaryPartProps): ReactElement {
  return (
    <Part title="Factors of safety">
      <Table label="The sections' factors of safety">
        <thead>
          <tr>
            <Th>Section</Th>
            <Th>{isCurrent ? "Present" : "Last"}</Th>
            <Th>Lowest</Th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ section, findings }) => (
            <tr key={section.id}>
              <Td className="font-medium">{sectionLabel(section)}</Td>
              <FindingCell finding={findings.closing} zone={zone} />
              <FindingCell finding={findings.lowest} zone={zone} />
            </tr>
          ))}
        </tbody>
      </Table>
    </Part>
  );
}
