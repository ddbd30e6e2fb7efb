import type { ReactElement } from "react";
import { formatAge, formatDateTime, type Instant } from "@/lib/common/format";

interface AgeProps {
  time: Instant;
  /** Handed down from the server, so that the browser writes the same text. */
  now: Instant;
  zone: string;
}

/** "3 h ago", with the full time on hover. Paper and a stale page get the full time, which stays true. */
export function Age({ time, now, zone }: AgeProps): ReactElement {
  const full = formatDateTime(time, zone);
  return (
    <time dateTime={new Date(time).toJSON()} title={full} className="whitespace-nowrap">
      <span className="stale:hidden print:hidden">{formatAge(time, now)}</span>
      <span className="hidden stale:inline print:inline">{full}</span>
    </time>
  );
}
