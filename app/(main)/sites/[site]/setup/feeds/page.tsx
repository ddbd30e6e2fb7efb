import { RadioTower } from "lucide-react";
import type { Metadata } from "next";
import type { ReactElement } from "react";
import { FeedCard } from "@/components/screens/setup/feeds/feed-card";
import type { PageProps } from "@/components/shared/period/query";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite } from "@/lib/entry/http/visit";
import { isRiverGauge } from "@/lib/monitoring/instruments/instrument";
import { listFeeds } from "@/lib/services/feeds/feeds";

export const metadata: Metadata = { title: "Feeds" };

export default async function FeedsPage({ params }: PageProps<"site">): Promise<ReactElement> {
  const site = await visitSite((await params).site);
  const feeds = await asVisitor((actor) => listFeeds(actor, site.id));
  const gauges = site.instruments.filter(isRiverGauge);
  if (gauges.length === 0) {
    const action = (
      <LinkButton href={`/sites/${site.id}/setup/instruments`}>Instruments</LinkButton>
    );
    return (
      <Card>
        <EmptyState title="No river gauge" icon={<RadioTower />} action={action}>
          Add one, and it can follow an Environment Canada, USGS or Environment Agency station.
        </EmptyState>
      </Card>
    );
  }
  return (
    <div className="max-w-4xl space-y-4">
      {gauges.map((gauge) => (
        <FeedCard
          key={gauge.id}
          {...{ site, gauge }}
          feed={feeds.find(({ instrument }) => instrument === gauge.id)}
        />
      ))}
    </div>
  );
}
