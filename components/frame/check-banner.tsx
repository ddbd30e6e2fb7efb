import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { formatAge } from "@/lib/common/format";
import type { Pulse } from "@/lib/sites/pulse";

/** One cause often fails every site, so this names the first and counts the rest. */
export function CheckBanner({ pulse, now }: { pulse: Pulse; now: number }): ReactNode {
  const [first, ...others] = pulse.failingChecks;
  if (!first) return null;
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return (
    <Notice banner tone="error" className="wrap-anywhere">
      <strong>{`${first.name}${more} cannot be checked.`}</strong> Readings are kept, but no alert
      can be raised there. The first try failed {formatAge(first.since, now)}.{" "}
      {first.error ? `The last gave: ${first.error}` : "An admin can see why."}
    </Notice>
  );
}
