import { least } from "d3-array";
import { LoaderCircle } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Badge, MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { Notice } from "@/components/shared/ui/notice";
import { formatFactor } from "@/lib/common/format";
import { hasWater, type Section } from "@/lib/monitoring/site/section";
import type { LiveHead } from "./heads";
import type { Live, LiveFactor } from "./use-live";

function Verdict({ status }: Pick<LiveFactor, "status">): ReactElement {
  return status ? <StatusBadge status={status} /> : <Badge>Best estimate</Badge>;
}

function Factor({ name, answer, status, marks }: LiveFactor & { marks: ReactNode }): ReactElement {
  const calculating = (
    <span className="flex items-center gap-1 text-xs text-muted">
      <LoaderCircle aria-hidden className="size-3.5 motion-safe:animate-spin" /> Calculating
    </span>
  );
  const notes = answer?.factorOfSafety === null ? [answer.reason] : answer?.warnings;
  return (
    <div
      role="group"
      aria-label={`Factor of safety: ${name}`}
      aria-busy={!answer}
      className="min-w-0 flex-[1_1_14rem]"
    >
      <BigFigure
        label={`Factor of safety: ${name}`}
        value={formatFactor(answer?.factorOfSafety, 3)}
        badges={
          answer ? (
            <>
              <Verdict status={status} />
              {answer.factorOfSafety !== null && marks}
            </>
          ) : (
            calculating
          )
        }
        note={notes?.join(" ")}
      />
    </div>
  );
}

interface FactorsProps {
  section: Section;
  live: Live;
  heads: readonly LiveHead[];
}

function doubtOf({ section, live, heads }: FactorsProps): string | undefined {
  if (!hasWater(section)) return "dry";
  if (heads.some(({ source }) => source === "trial")) return "trial";
  return live.doubts.length > 0 ? "degraded" : undefined;
}

/** On one line: the mechanism that is being edited, or else the lowest once all have an answer. */
export function LeadingFactor(props: FactorsProps & { shown?: number }): ReactNode {
  const { live, shown } = props;
  const factor =
    shown === undefined
      ? least(live.factors, ({ answer }) => answer?.factorOfSafety ?? -Infinity)
      : live.factors.at(shown);
  if (!factor) return <span className="text-[0.8125rem] text-muted">No result yet</span>;
  const doubt = doubtOf(props);
  return (
    <>
      <span className="truncate text-[0.8125rem] text-muted">
        {shown === undefined ? "Lowest" : factor.name}
      </span>
      <span className="shrink-0 text-lg font-semibold tabular-nums">
        F = {formatFactor(factor.answer?.factorOfSafety, 3)}
      </span>
      {doubt && <span className="text-[0.8125rem] text-muted">({doubt})</span>}
      {/* Its room is kept, so that the figure holds still between answers. */}
      <span className="flex min-w-22 shrink-0">
        {factor.answer && <Verdict status={factor.status} />}
      </span>
    </>
  );
}

/** The live figures, with every reason to doubt them. The draft must be valid. */
export function Factors({ section, live, heads }: FactorsProps): ReactElement {
  const { factors, gaps, doubts } = live;
  const trials = heads.flatMap((one) => (one.source === "trial" ? one.instrument : [])).join(", ");
  if (section.mechanisms.length === 0) {
    return <Notice title="No factor of safety yet">Add a slip surface under Mechanisms.</Notice>;
  }
  if (gaps.length > 0) {
    return (
      <Notice title="No factor of safety yet">
        {gaps.join(" ")} <a href="#heads">Type trial values</a> to see one before the readings come.
      </Notice>
    );
  }
  const marks = (
    <>
      {trials && <MarkBadge mark="simulated">Trial water levels</MarkBadge>}
      {doubts.length > 0 && <MarkBadge mark="degraded" />}
      {!hasWater(section) && <MarkBadge mark="degraded">Dry bank</MarkBadge>}
    </>
  );
  const remarks = [
    trials && `Trial values stand in for ${trials}.`,
    doubts.length > 0 && `The true factor could be lower: ${doubts.join(" ")}`,
    !hasWater(section) &&
      "There is no pore pressure or river yet, which overstates the factor of safety: add them under Water.",
  ].filter(Boolean);
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap gap-x-6 gap-y-3">
        {factors.map((factor, i) => (
          <Factor key={i} {...factor} marks={marks} />
        ))}
      </div>
      {remarks.length > 0 && <p className="text-xs text-muted">{remarks.join(" ")}</p>}
    </div>
  );
}
