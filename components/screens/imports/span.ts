import { formatDateTime } from "@/lib/common/format";
import type { ReadingCounts } from "@/lib/monitoring/mapping/report";

export function spanInWords(
  { from, to }: Pick<ReadingCounts, "from" | "to">,
  zone: string,
): string {
  const times = [...new Set([from, to])].flatMap((time) =>
    time ? formatDateTime(time, zone) : [],
  );
  return times.join(" to ");
}
