import { formatCount, formatDateTime } from "@/lib/common/format";
import type { RevisionImpact } from "@/lib/services/setup/revisions";

/** What saving would do to history, in sentences. */
export function describeImpact(
  { assessments, first, last, replaces, effectiveFrom }: RevisionImpact,
  zone: string,
): string[] {
  const when = (time: string): string => formatDateTime(time, zone);
  const count = formatCount(assessments, "stored assessment");
  const span =
    first &&
    last &&
    (first === last ? `of ${when(first)}` : `from ${when(first)} to ${when(last)}`);
  return [
    span
      ? `${count}, ${span}, will be worked out again. Nobody is alerted about the past.`
      : "No stored assessment changes.",
    effectiveFrom
      ? `History before ${when(effectiveFrom)} stays as it is.`
      : "It holds for the whole record, including older readings that are added later.",
    ...(replaces.length > 0
      ? [
          `It wholly replaces ${replaces.length === 1 ? "revision" : "revisions"} ${replaces.join(", ")}.`,
        ]
      : []),
    "The present is assessed again at once, and can raise an alert.",
  ];
}
