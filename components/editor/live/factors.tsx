import { LoaderCircle } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { MarkBadge, StatusBadge } from "@/components/ui/badge";
import { BigFigure } from "@/components/ui/big-figure";
import { Notice } from "@/components/ui/notice";
import { formatFactor } from "@/lib/common/format";
import { hasWater, type Section } from "@/lib/domain/site/section";
import type { LiveHead } from "./heads";
import type { Live, LiveFactor } from "./use-live";

function Factor({ name, answer, status, marks }: LiveFactor & { marks: ReactNode }): ReactElement {
  const working = (
    <span className="flex items-center gap-1 text-xs text-muted">
      <LoaderCircle aria-hidden className="size-3.5 motion-safe:animate-spin" /> Working it out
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
              <StatusBadge status={status} />
              {answer.factorOfSafety !== null && marks}
            </>
          ) : (
            working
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

/** The live figures, with every reason to doubt them. The draft must be valid. */
export function Factors({ section, live: { factors, gaps }, heads }: FactorsProps): ReactElement {
  const from = (source: LiveHead["source"]): string =>
    heads.flatMap((head) => (head.source === source ? head.instrument : [])).join(", ");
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
      {from("trial") && <MarkBadge mark="simulated">Trial water</MarkBadge>}
      {(from("none") || from("overdue")) && <MarkBadge mark="degraded" />}
      {!hasWater(section) && <MarkBadge mark="degraded">Dry bank</MarkBadge>}
    </>
  );
  const remarks = [
    from("trial") && `Trial values stand in for ${from("trial")}.`,
    from("none") && `Left out, with no reading: ${from("none")}.`,
    from("overdue") && `The last reading is overdue: ${from("overdue")}.`,
    !hasWater(section) &&
      "There is no pore pressure or river yet, which flatters the bank: add them under Water.",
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
