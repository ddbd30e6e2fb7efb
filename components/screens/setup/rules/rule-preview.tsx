"use client";

import { clsx } from "clsx";
import { History } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { useSite } from "@/components/screens/setup/form/site-context";
import { type Answer, api } from "@/components/shared/api/client";
import { usePreview } from "@/components/shared/api/use-preview";
import { TimeChart } from "@/components/shared/charts/time-chart";
import type { TimeChartSpec } from "@/components/shared/charts/time-series";
import { StatusBadge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Notice } from "@/components/shared/ui/notice";
import { STATUS_WORDS } from "@/components/shared/ui/status";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { formatDate, formatDateTime, formatDuration } from "@/lib/common/format";
import { toSi, unitOf, type UnitSystem } from "@/lib/common/units";
import { decimalsOf, describeWatch, formatWatched } from "@/lib/monitoring/rules/wording";
import {
  ALERT_LEVELS,
  type Rule,
  ruleSchema,
  sideOf,
  thresholdsOf,
  watchableOf,
} from "@/lib/monitoring/site/rule";

const PAUSE_IN_TYPING = 400;

interface OutcomeProps {
  rule: Rule;
  preview: Answer<"post", "/sites/{site}/rule-preview">;
}

/** When the rule, as it stands in the form, would have fired. */
export function RulePreview({ draft }: { draft: Rule }): ReactElement {
  const { id: site } = useSite();
  // It asks again only when something changes that decides the rule's level.
  const { name, actions, ...deciding } = draft;
  const { data: rule, success: isSound } = ruleSchema.safeParse(deciding);
  const { shown, isCurrent, askAgain } = usePreview(
    rule,
    (body, signal) => api.post("/sites/{site}/rule-preview", { site, body, signal }),
    PAUSE_IN_TYPING,
  );
  return (
    <Card
      title="In the site's history"
      description="What this rule would have done. Nobody is notified."
    >
      {isSound && shown ? (
        <div aria-busy={!isCurrent} className={clsx("space-y-4", !isCurrent && "opacity-50")}>
          {shown.error && (
            <Notice
              tone="error"
              actions={
                <Button size="sm" onClick={askAgain}>
                  Try again
                </Button>
              }
            >
              {shown.error.message}
            </Notice>
          )}
          {shown.answer && (
            <Outcome rule={shown.question} preview={shown.answer} isCurrent={isCurrent} />
          )}
        </div>
      ) : (
        <EmptyState
          title={isSound ? "Reading the history…" : "The rule is not complete"}
          icon={<History />}
        >
          {!isSound &&
            "Give it at least one threshold, with each worse level beyond the one before."}
        </EmptyState>
      )}
    </Card>
  );
}

/** The verdict on an earlier draft is not shown, since it may be the opposite of this one's. */
function Outcome({
  rule,
  preview,
  isCurrent,
}: OutcomeProps & { isCurrent: boolean }): ReactElement {
  const { name, timeZone, units, simulated } = useSite().document;
  const { span, counts, episodes } = preview;
  if (!span) {
    return (
      <EmptyState title="There is no history yet" icon={<History />}>
        You can save the rule all the same. It applies as readings arrive.
      </EmptyState>
    );
  }
  const total = ALERT_LEVELS.reduce((sum, level) => sum + counts[level], 0);
  const often = ["never have fired", "have fired once"][total] ?? `have fired ${total} times`;
  return (
    <>
      <div role="status" className="flex flex-wrap items-center gap-2">
        <strong className="font-semibold">
          {isCurrent
            ? `It would ${often} since ${formatDate(span.from, timeZone)}.`
            : "Reading the history…"}
        </strong>
        {ALERT_LEVELS.filter((level) => isCurrent && counts[level] > 0).map((level) => (
          <StatusBadge key={level} status={level}>
            {counts[level]} at {level}
          </StatusBadge>
        ))}
      </div>
      {episodes.at(-1)?.to === null && (
        <Notice tone="warning">
          It is in breach at the end of the record, so expect an open alert once it is saved.
        </Notice>
      )}
      {preview.provisional && <Notice>History is being assessed again, so this may change.</Notice>}
      <TimeChart
        chart={chartOf({ rule, preview }, units)}
        span={span}
        zone={timeZone}
        source={name}
        simulated={simulated}
      />
      <Episodes rule={rule} preview={preview} />
      {total > episodes.length && (
        <p className="text-muted">These are the latest {episodes.length}.</p>
      )}
    </>
  );
}

function chartOf({ rule, preview }: OutcomeProps, units: UnitSystem): TimeChartSpec {
  const { name, quantity } = watchableOf(rule.watch);
  return {
    title: describeWatch(rule.watch),
    unit: unitOf(quantity, units),
    factor: quantity === "number",
    decimals: decimalsOf(rule.watch),
    height: 220,
    series: [{ label: name, points: preview.points }],
    thresholds: ALERT_LEVELS.flatMap((level) => {
      const value = thresholdsOf(rule)[level];
      return value === undefined ? [] : { level, side: sideOf(rule), value };
    }),
    markers: preview.episodes.map(({ from, level }) => ({
      time: from,
      status: level,
      label: STATUS_WORDS[level],
    })),
  };
}

function Episodes({ rule: { watch }, preview: { episodes } }: OutcomeProps): ReactNode {
  const { timeZone, units } = useSite().document;
  if (episodes.length === 0) return null;
  return (
    <Table label="When it would have fired" className="max-h-72 rounded-lg border">
      <thead>
        <tr>
          <Th>Opened</Th>
          <Th>Worst level</Th>
          <Th numeric>Worst value</Th>
          <Th numeric>Lasted</Th>
        </tr>
      </thead>
      <tbody>
        {episodes.toReversed().map(({ from, to, level, worst }) => (
          <tr key={from}>
            <Td className="whitespace-nowrap">{formatDateTime(from, timeZone)}</Td>
            <Td>
              <StatusBadge status={level} />
            </Td>
            <Td numeric>
              {formatWatched(watch, toSi(units)(worst, watchableOf(watch).quantity), units)}
            </Td>
            <Td numeric>{to === null ? "Still open" : formatDuration(to - from)}</Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
