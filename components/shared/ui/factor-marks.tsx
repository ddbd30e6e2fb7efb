import type { ReactElement } from "react";
import { formatFactor } from "@/lib/common/format";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { hasRange } from "@/lib/monitoring/status/doubt";
import { MarkBadge, StatusBadge } from "./badge";
import type { Status } from "./status";

export type Factors = Pick<Assessment, "factorOfSafety" | "lowestCredible" | "quality">;

/** What a best estimate must not be shown without: "could be 1.031". */
export function factorCaveat(factors: Factors, decimals = 3): string | undefined {
  const { factorOfSafety, lowestCredible } = factors;
  if (factorOfSafety === 0) return "no strength left";
  if (!hasRange(factors)) return undefined;
  return `could be ${lowestCredible === null ? "lower" : formatFactor(lowestCredible, decimals)}`;
}

/** Goes beside a big factor of safety: its status, and its range or else its quality. */
export function FactorMarks(props: {
  status: Status;
  factors?: Factors | null;
  decimals?: number;
}): ReactElement {
  const { status, factors, decimals } = props;
  const caveat = factors && factorCaveat(factors, decimals);
  return (
    <span className="flex flex-col items-start gap-0.5">
      <StatusBadge status={status} />
      {caveat ? (
        <span className="font-semibold whitespace-nowrap tabular-nums">{caveat}</span>
      ) : (
        factors?.quality === "degraded" && <MarkBadge mark="degraded" />
      )}
    </span>
  );
}
