import type { ReactElement } from "react";
import type { SiteView } from "@/components/shared/frame/visit";
import { Age } from "@/components/shared/ui/age";
import { Notice } from "@/components/shared/ui/notice";
import { GAUGE_SERVICES } from "@/lib/monitoring/feeds/feed";
import { listFeeds } from "@/lib/services/feeds/feeds";
import { asVisitor } from "@/lib/entry/http/page";

/** A notice for each of a site's feeds whose last fetch failed. */
export async function FeedFaults({ site }: { site: SiteView }): Promise<ReactElement[]> {
  const feeds = await asVisitor((actor) => listFeeds(actor, site.id));
  return feeds
    .filter(({ failures }) => failures > 0)
    .map(({ instrument, service, lastError, nextDueAt }) => (
      <Notice
        key={instrument}
        tone="warning"
        title={`The ${GAUGE_SERVICES[service].name} feed for ${instrument} is failing`}
      >
        {lastError} Next try: <Age time={nextDueAt} now={site.now} zone={site.timeZone} />.
      </Notice>
    ));
}
