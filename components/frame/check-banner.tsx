import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { formatAge } from "@/lib/common/format";
import type { Pulse } from "@/lib/sites/pulse";
import { listText } from "@/lib/studies/wording";

/** One cause often fails every site, so the rest are only counted. */
const MOST_NAMED = 3;

export function CheckBanner({ pulse, now }: { pulse: Pulse; now: number }): ReactNode {
  const [first] = pulse.failingChecks;
  if (!first) return null;
  const names = pulse.failingChecks.map(({ name }) => name);
  const rest = names.splice(MOST_NAMED).length;
  const sites = listText(rest > 0 ? [...names, `${rest} more`] : names);
  return (
    <Notice banner tone="error" className="wrap-anywhere">
      <strong>{sites} cannot be checked.</strong> Readings are kept, but no alert can be raised
      there. The first try failed {formatAge(first.since, now)}.{" "}
      {first.error ? `The last gave: ${first.error}` : "An admin can see why."}
    </Notice>
  );
}
