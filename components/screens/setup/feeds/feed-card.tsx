import type { ReactElement } from "react";
import { Age } from "@/components/shared/ui/age";
import { Card } from "@/components/shared/ui/card";
import { DescriptionList } from "@/components/shared/ui/description-list";
import { Notice } from "@/components/shared/ui/notice";
import { formatDateTime, formatQuantity } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { GAUGE_SERVICES, type ServiceId } from "@/lib/monitoring/feeds/feed";
import type { RiverGauge } from "@/lib/monitoring/instruments/instrument";
import type { ListedFeed } from "@/lib/services/feeds/feeds";
import type { SiteView } from "@/lib/services/sites/document";
import { FeedButtons } from "./feed-buttons";

interface FeedCardProps {
  site: SiteView;
  gauge: RiverGauge;
  feed: ListedFeed | undefined;
}

/** The browser is sent what its form needs, and not the services' file readers. */
const SERVICES = (Object.keys(GAUGE_SERVICES) as ServiceId[]).map((id) => {
  const { name, station, sensor, reach } = GAUGE_SERVICES[id];
  return { id, name, station, sensor, reach };
});

export function FeedCard({ site, gauge, feed }: FeedCardProps): ReactElement {
  const datum = formatQuantity(gauge.datum, unitOf("length", site.units));
  return (
    <Card
      title={gauge.name ? `${gauge.name} (${gauge.id})` : gauge.id}
      description={`A station's stage is added to this gauge's datum, ${datum}. Check that it is the station's zero.`}
      actions={
        <FeedButtons
          site={site.id}
          zone={site.timeZone}
          instrument={gauge.id}
          feed={feed}
          services={SERVICES}
        />
      }
    >
      {feed ? (
        <FeedState site={site} feed={feed} />
      ) : (
        <p className="text-muted">It follows no station.</p>
      )}
    </Card>
  );
}

function FeedState({
  site: { now, timeZone: zone },
  feed,
}: {
  site: SiteView;
  feed: ListedFeed;
}): ReactElement {
  const { name, credit } = GAUGE_SERVICES[feed.service];
  const age = (time: Date): ReactElement => <Age {...{ time, now, zone }} />;
  const items = [
    { term: name, value: <span className="wrap-anywhere">{feed.station}</span> },
    { term: "Fetched every", value: `${feed.everyMinutes} min` },
    { term: "Last success", value: feed.lastSuccessAt ? age(feed.lastSuccessAt) : "None yet" },
    { term: "Next fetch", value: feed.nextDueAt.getTime() > now ? age(feed.nextDueAt) : "Now" },
  ];
  return (
    <div className="space-y-3">
      <DescriptionList layout="grid" items={items} />
      {feed.lastErrorAt && (
        <Notice
          tone={feed.failures > 0 ? "error" : "info"}
          title={`${feed.failures > 0 ? "Failing" : "Last error"}, ${formatDateTime(feed.lastErrorAt, zone)}`}
        >
          {feed.lastError}
        </Notice>
      )}
      {feed.remarks.length > 0 && <Notice tone="warning">{feed.remarks.join(" ")}</Notice>}
      <p className="text-xs text-muted">{credit}</p>
    </div>
  );
}
