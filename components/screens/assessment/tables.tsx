import type { ReactElement } from "react";
import { instrumentHref } from "@/components/shared/site/links";
import { Badge, StandingBadge } from "@/components/shared/ui/badge";
import { Link } from "@/components/shared/ui/link";
import { Table, Td, Th } from "@/components/shared/ui/table";
import type { Method, Result } from "@/lib/analysis/stability";
import { METHOD_NAMES } from "@/lib/analysis/stability/model/method-names";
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
import type { SiteView } from "@/lib/services/sites/document";

/** The readings behind an assessment: how each stood then, and the worst that it could have been. */
export function InputTable(props: { site: SiteView; assessment: Assessment }): ReactElement {
  const { site, assessment } = props;
  const { inputs, doubts, adverse } = assessment;
  const ids = [...new Set([...inputs, ...doubts].map(({ instrument }) => instrument))];
  const length = unitOf("length", site.units);
  return (
    <Table label="Readings used">
      <thead>
        <tr>
          <Th>Instrument</Th>
          <Th numeric>Level ({length})</Th>
          {adverse && <Th numeric>Bound ({length})</Th>}
          <Th numeric>Reading age</Th>
          <Th className="max-sm:hidden">Standing</Th>
        </tr>
      </thead>
      <tbody>
        {ids.map((id) => {
          const isOwn = ({ instrument }: { instrument: string }): boolean => instrument === id;
          const [input, doubt] = [inputs.find(isOwn), doubts.find(isOwn)];
          // An assessment that 0.1.0 made does not say which of its inputs degraded it.
          const isKnown = doubts.length > 0 || assessment.quality !== "degraded";
          const standing = isKnown && <StandingBadge standing={doubt?.standing ?? "current"} />;
          const exists = site.instruments.some((one) => one.id === id);
          return (
            <tr key={id}>
              <Td>
                {exists ? <Link href={instrumentHref(site.id, id)}>{id}</Link> : id}
                <div className="sm:hidden">{standing}</div>
              </Td>
              <Td numeric className="font-medium">
                {formatNumber(input?.level)}
              </Td>
              {adverse && <Td numeric>{doubt && formatNumber(adverse.find(isOwn)?.level)}</Td>}
              <Td numeric title={input && `Read ${formatDateTime(input.time, site.timeZone)}`}>
                {formatDuration(input ? Math.max(0, assessment.time - input.time) : NaN)}
              </Td>
              <Td className="max-sm:hidden">{standing}</Td>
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
