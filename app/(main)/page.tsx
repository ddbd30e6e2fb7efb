import { Plus, Waves } from "lucide-react";
import type { ReactElement } from "react";
import { SiteRows } from "@/components/screens/overview/site-rows";
import { COLUMNS, summaryOf } from "@/components/screens/overview/summary";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { pack } from "@/components/shared/ui/packed";
import { PageHeader } from "@/components/shared/ui/page-header";
import { formatCount } from "@/lib/common/format";
import { hasRole } from "@/lib/common/roles";
import { currentActor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { listSites } from "@/lib/services/status/status";

const HEADINGS = ["Site", "Factor of safety", "Trend", "Evidence", "Movement", "Alerts"];

export default async function Overview(): Promise<ReactElement> {
  const { now } = await visit();
  const actor = await currentActor();
  const sites = await listSites(actor);
  const newSite = hasRole(actor.role, "engineer") && actor.sites === null && (
    <LinkButton href="/new-site" variant="primary">
      <Plus aria-hidden /> New site
    </LinkButton>
  );
  if (sites.length === 0) {
    const signIn = !actor.role && <LinkButton href="/sign-in">Sign in</LinkButton>;
    const advice = actor.role
      ? "Ask an admin for access to a site."
      : "No site here is public. Sign in to see yours.";
    return (
      <EmptyState icon={<Waves />} title={<h1>No sites to show</h1>} action={newSite || signIn}>
        {newSite ? "Set up your first site from its surveyed section." : advice}
      </EmptyState>
    );
  }
  const troubled = sites.filter(({ status }) => status !== "normal").length;
  const description = `${formatCount(sites.length, "site")}, worst first. ${troubled > 0 ? `${troubled} not normal.` : "All normal."}`;
  return (
    <div className="space-y-4">
      <PageHeader title="Overview" description={description} actions={newSite} />
      <Card flush className="overflow-clip">
        <div
          aria-hidden
          className={`grid gap-x-6 border-b bg-sunken px-5 py-2 text-xs font-medium text-muted max-lg:hidden ${COLUMNS}`}
        >
          {HEADINGS.map((heading) => (
            <div key={heading}>{heading}</div>
          ))}
        </div>
        <SiteRows sites={pack(sites.map(summaryOf))} now={now} />
      </Card>
    </div>
  );
}
