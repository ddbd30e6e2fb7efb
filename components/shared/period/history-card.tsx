"use client";

import { type ReactElement, type ReactNode, useMemo } from "react";
import type { TimeChartSpec } from "@/components/shared/charts/time-series";
import { TimeStack } from "@/components/shared/charts/time-stack";
import { Card } from "@/components/shared/ui/card";
import { type Packed, unpack } from "@/components/shared/ui/packed";
import { spanQuery } from "@/lib/common/iso";
import { intervalStart, MINUTE, type Span } from "@/lib/common/time";
import { NO_PERIOD, type Period } from "./period";
import { PeriodPicker } from "./period-picker";
import { useQuery } from "./use-query";

interface HistoryCardProps {
  period: Period;
  charts: Packed<TimeChartSpec[]>;
  zone: string;
  source: string;
  simulated?: boolean;
  /** More choices, beside that of the period. */
  children?: ReactNode;
}

/** Stacked charts whose period and zoom are kept in the address. */
export function HistoryCard({ period, children, ...stack }: HistoryCardProps): ReactElement {
  const { change, pending } = useQuery();
  const charts = useMemo(() => unpack(stack.charts), [stack.charts]);

  function zoom({ from, to }: Span): void {
    const round = { from: intervalStart(from, MINUTE), to: intervalStart(to, MINUTE) + MINUTE };
    change({ ...NO_PERIOD, ...spanQuery(round) });
  }

  return (
    <Card
      title="History"
      actions={
        <>
          {children}
          <PeriodPicker period={period} zone={stack.zone} />
        </>
      }
    >
      <div aria-busy={pending} className="-mt-1 transition-opacity aria-busy:opacity-60">
        <TimeStack {...stack} charts={charts} span={period} onZoom={zoom} />
      </div>
    </Card>
  );
}
