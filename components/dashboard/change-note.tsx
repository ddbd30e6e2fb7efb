import { MoveRight, TrendingDown, TrendingUp } from "lucide-react";
import type { ReactElement } from "react";
import { formatChange, formatInZone } from "@/lib/common/format";
import { DAY } from "@/lib/common/time";
import type { Change } from "./changes";

const YEAR_IMPLIED = 180 * DAY;

/** "↘ −0.03 since 14 Dec" */
export function ChangeNote(props: {
  change: Change;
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
      {formatInZone(change.since, zone, now - change.since < YEAR_IMPLIED ? "d MMM" : "d MMM yyyy")}
    </span>
  );
}
