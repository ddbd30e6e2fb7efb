import { MoveRight, TrendingDown, TrendingUp } from "lucide-react";
import type { ReactElement } from "react";
import { formatChange, formatInZone } from "@/lib/common/format";
import type { Change } from "./changes";

/** "↘ −0.03 since 14 Dec" */
export function ChangeNote(props: {
  change: Change;
  zone: string;
  decimals?: number;
}): ReactElement {
  const { change, zone, decimals = 2 } = props;
  const shown = Number(change.by.toFixed(decimals));
  const Arrow = shown === 0 ? MoveRight : shown > 0 ? TrendingUp : TrendingDown;
  return (
    <span className="whitespace-nowrap tabular-nums">
      <Arrow aria-hidden className="mr-1 inline size-3.5 align-[-0.2em]" />
      {shown === 0 ? "No change" : formatChange(shown, decimals)} since{" "}
      {formatInZone(change.since, zone, "d MMM")}
    </span>
  );
}
