import { MoveRight, TrendingDown, TrendingUp } from "lucide-react";
import type { ReactElement } from "react";
import { formatChange } from "@/lib/common/format";
import type { WeeklyChange } from "@/lib/services/reports/instrument";
import { recentDate } from "../site/wording";

/** "↘ −0.03 since 14 Dec" */
export function ChangeNote(props: {
  change: WeeklyChange;
  now: number;
  zone: string;
  decimals?: number;
}): ReactElement {
  const { change, now, zone, decimals = 2 } = props;
  const shown = Number(change.by.toFixed(decimals));
  const Arrow = shown === 0 ? MoveRight : shown > 0 ? TrendingUp : TrendingDown;
  return (
    <span className="whitespace-nowrap tabular-nums">
      <Arrow aria-hidden className="mr-1 inline size-3.5 align-[-0.2em]" />
      {shown === 0 ? "No change" : formatChange(shown, decimals)} since{" "}
      {recentDate(change.since, now, zone)}
    </span>
  );
}
