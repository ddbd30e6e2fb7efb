import type { ReactElement } from "react";
import { Age } from "@/components/shared/ui/age";
import { Notice } from "@/components/shared/ui/notice";
import { GAUGE_SERVICES } from "@/lib/monitoring/feeds/feed";
import type { ListedFeed } from "@/lib/services/feeds/feeds";
import type { SiteView } from "@/lib/services/sites/document";

/** A notice for each of a site's feeds whose last fetch failed. */
export function FeedFaults({
  site,
  feeds,
}: {
  site: SiteView;
  feeds: ListedFeed[];
}): ReactElement[] {
  return feeds
    .filter(({ failures }) => failures > 0)
    .map(({ instrument, service, lastError, nextDueAt }) => (
      <Notice
        key={instrument}
        tone="warning"
        title={`The ${GAUGE_SERVICES[service].name} feed for ${instrument} is failing`}
      >
        <p>{lastError}</p>Next try: <Age time={nextDueAt} now={site.now} zone={site.timeZone} />.
      </Notice>
    ));
}
