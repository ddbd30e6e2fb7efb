import type { ReactElement } from "react";
import { instrumentHref } from "@/components/frame/links";
import type { SiteView } from "@/components/frame/visit";
import { Badge, MarkBadge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Table, Td, Th } from "@/components/ui/table";
import {
  formatChange,
  formatCount,
  formatDateTime,
  formatDuration,
  formatFactor,
  formatNumber,
} from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { staleAfter } from "@/lib/instruments/service";
import type { Method, Result } from "@/lib/stability";
import { METHOD_NAMES } from "@/lib/stability/method-names";

/** The readings behind an assessment, and how old each was at the time. */
export function InputTable({
  site,
  assessment,
}: {
  site: SiteView;
  assessment: Assessment;
}): ReactElement {
  return (
    <Table label="Readings used">
      <thead>
        <tr>
          <Th>Instrument</Th>
          <Th numeric>Level ({unitOf("length", site.units)})</Th>
          <Th numeric>Age then</Th>
          <Th numeric className="max-sm:hidden">
            Read
          </Th>
        </tr>
      </thead>
      <tbody>
        {assessment.inputs.map(({ instrument: id, level, time }) => {
          const instrument = site.instruments.find((one) => one.id === id);
          const age = Math.max(0, assessment.time - time);
          return (
            <tr key={id}>
              <Td>
                {instrument ? <Link href={instrumentHref(site.id, id)}>{id}</Link> : id}{" "}
                {instrument && age > staleAfter(instrument) && (
                  <MarkBadge mark="degraded">Old</MarkBadge>
                )}
              </Td>
              <Td numeric className="font-medium">
                {formatNumber(level)}
              </Td>
              <Td numeric>{formatDuration(age)}</Td>
              <Td numeric className="text-muted max-sm:hidden">
                {formatDateTime(time, site.timeZone)}
              </Td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}

export function MethodTable({ results, own }: { results: Result[]; own: Method }): ReactElement {
  const reference = results.find(({ method }) => method === own)?.factorOfSafety;
  return (
    <Table label="Methods side by side">
      <thead>
        <tr>
          <Th>Method</Th>
          <Th numeric>Factor</Th>
          <Th numeric>Difference</Th>
        </tr>
      </thead>
      <tbody>
        {results.map((result) => {
          const { method, factorOfSafety, warnings } = result;
          const isCompared = reference && factorOfSafety !== null && method !== own;
          return (
            <tr key={method} className="align-top">
              <Td className="flex flex-wrap items-baseline gap-x-2.5">
                <span className="font-medium">{METHOD_NAMES[method]}</span>
                {method === own && <Badge>Assessed</Badge>}
                {result.factorOfSafety === null && (
                  <p className="w-full text-xs text-muted">{result.reason}</p>
                )}
                {warnings.length > 0 && (
                  <details className="text-xs text-muted open:w-full">
                    <summary>{formatCount(warnings.length, "warning")}</summary>
                    {warnings.map((warning) => (
                      <p key={warning} className="mt-1">
                        {warning}
                      </p>
                    ))}
                  </details>
                )}
              </Td>
              <Td numeric className="font-medium">
                {formatFactor(factorOfSafety, 3)}
              </Td>
              <Td numeric className="text-muted">
                {isCompared && `${formatChange(100 * (factorOfSafety / reference - 1), 1)}%`}
              </Td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
