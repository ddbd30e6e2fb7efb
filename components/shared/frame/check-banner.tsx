/** What keeps a site from being watched, as the pulse reports it. */
import type { ReactNode } from "react";
import { Link } from "@/components/shared/ui/link";
import { Notice } from "@/components/shared/ui/notice";
import { listText } from "@/lib/analysis/studies/wording";
import { formatAge } from "@/lib/common/format";
import type { Pulse, SiteFault } from "@/lib/services/reports/pulse";

/** One cause often fails every site, so the rest are only counted. */
const MOST_NAMED = 3;

function namesOf(sites: readonly { name: string }[]): string {
  const names = sites.map(({ name }) => name);
  const rest = names.splice(MOST_NAMED).length;
  return listText(rest > 0 ? [...names, `${rest} more`] : names);
}

function triesOf({ since, error }: SiteFault, now: number): string {
  const cause = error ? `The last gave: ${error}` : "An admin can see why.";
  return `The first try failed ${formatAge(since, now)}. ${cause}`;
}

export function CheckBanner({ pulse, now }: { pulse: Pulse; now: number }): ReactNode {
  const sites = pulse.failingChecks;
  if (sites.length === 0) return null;
  return (
    <Notice banner tone="error" className="wrap-anywhere">
      <strong>{namesOf(sites)} cannot be checked.</strong> Readings are kept, but no alert can be
      raised there. {triesOf(sites[0], now)}
    </Notice>
  );
}

export function RepairBanner({ pulse, now }: { pulse: Pulse; now: number }): ReactNode {
  const sites = pulse.failingRepairs;
  if (sites.length === 0) return null;
  return (
    <Notice banner tone="error" className="wrap-anywhere">
      <strong>The history of {namesOf(sites)} cannot be updated.</strong> Charts and reports may be
      out of date, and a breach in late readings may go unreported. {triesOf(sites[0], now)}
    </Notice>
  );
}

/** `mayFix` is for those who can set webhooks and see everyone's subscriptions. */
export function UnheardBanner({ pulse, mayFix }: { pulse: Pulse; mayFix: boolean }): ReactNode {
  const sites = pulse.unheardAlerts;
  if (sites.length === 0) return null;
  return (
    <Notice banner tone="error" className="wrap-anywhere print:hidden">
      <strong>Active alerts at {namesOf(sites)} reach nobody.</strong>{" "}
      {mayFix ? (
        <Link href="/admin/delivery">Set up email or a webhook, or check who is subscribed.</Link>
      ) : (
        <>
          <Link href="/account/notifications">Check your notifications</Link>, or ask an admin to
          set up email or a webhook.
        </>
      )}
    </Notice>
  );
}
