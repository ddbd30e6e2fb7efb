import { clsx } from "clsx";
import { TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { formatDateTime } from "@/lib/common/format";
import { HOUR } from "@/lib/common/time";
import { type Gauge, isRainGauge } from "@/lib/monitoring/instruments/instrument";
import { FLAG_MEANINGS } from "@/lib/monitoring/instruments/readings/reading";
import type { Round, Stop } from "@/lib/services/rounds/round";
import type { Review } from "./draft";
import { describeLevel, levelText } from "./wording";

interface DerivationProps {
  round: Round;
  stop: Stop<Gauge>;
  review: Review;
  now: number;
  isDoubted: boolean;
}

/** The head that the typing comes to. It has its line even when empty, so that no box moves. */
export function Derivation(props: DerivationProps): ReactElement {
  const { round, stop, review, isDoubted } = props;
  const level = review.derived?.level;
  return (
    <div aria-live="polite" className={clsx("min-h-5 tabular-nums", isDoubted && "text-warning")}>
      {isDoubted && <TriangleAlert aria-label="Check:" className="mr-1 mb-0.5 inline size-4" />}
      {level != null && (
        <span className="mr-1 font-semibold">
          {describeLevel(stop.instrument, level, round.units)}
        </span>
      )}{" "}
      <span className={isDoubted ? undefined : "text-muted"}>{remarksOn(props).join(" · ")}</span>
    </div>
  );
}

function remarksOn({ round, stop, review, now }: DerivationProps): string[] {
  const { derived, content } = review;
  if (!derived || !content) return [];
  const { instrument, lastLevel } = stop;
  const { level, flags } = derived;
  const { time, state } = content.entry;
  // The box already shows a state that gives no level.
  const remarks: string[] = state && level === null ? [] : flags.map((flag) => FLAG_MEANINGS[flag]);
  if (level !== null && lastLevel && !state && !isRainGauge(instrument)) {
    const change = levelText(instrument, Math.abs(level - lastLevel.level), round.units);
    const way = level > lastLevel.level ? "up" : "down";
    remarks.unshift(parseFloat(change) === 0 ? "no change" : `${way} ${change}`);
  }
  const isLeftOver = content.correction !== undefined && now - Date.parse(time) > HOUR;
  return isLeftOver ? [...remarks, `typed ${formatDateTime(time, round.timeZone)}`] : remarks;
}
