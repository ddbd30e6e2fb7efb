import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AlertItem } from "@/components/screens/alerts/alert-item";
import { Older, pageQuery } from "@/components/screens/alerts/older";
import { RecipientsCard } from "@/components/screens/alerts/recipients-card";
import { SilencesCard } from "@/components/screens/alerts/silences-card";
import { DeliveryLog } from "@/components/screens/notifications/delivery-log";
import { type PageProps, type Query, queryOf } from "@/components/shared/period/query";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { ItemList } from "@/components/shared/ui/item-list";
import { hasRole } from "@/lib/common/roles";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite } from "@/lib/entry/http/visit";
import { listAlerts, type ListedAlert, listOpenAlerts } from "@/lib/services/alerts/list";
import { listDeliveries } from "@/lib/services/notifications/deliveries";
import { getEscalation } from "@/lib/services/notifications/escalation";
import { listSilences } from "@/lib/services/notifications/silences";
import type { SiteView } from "@/lib/services/sites/document";

export const metadata: Metadata = { title: "Alerts" };

export default async function SiteAlertsPage(props: PageProps<"site">): Promise<ReactElement> {
  const site = await visitSite((await props.params).site);
  const query = await queryOf(props);
  const [everyOpen, ended] = await asVisitor((actor) =>
    Promise.all([
      listOpenAlerts(actor),
      listAlerts(actor, site.id, { active: "false", ...pageQuery(query, "alerts", 15) }),
    ]),
  );
  const open = everyOpen.filter((alert) => alert.site === site.id);
  const history = ended.items.filter(({ id }) => !open.some((alert) => alert.id === id));
  const calm =
    site.rules.length > 0
      ? "No alert is open."
      : "The site has no rules, so nothing can raise an alert.";
  const rulesLink = hasRole(site.role, "engineer") && (
    <LinkButton size="sm" href={`/sites/${site.id}/setup/rules`}>
      Rules
    </LinkButton>
  );
  return (
    <div className="flex items-start gap-4 max-lg:flex-col max-lg:items-stretch">
      <div className="min-w-0 flex-3 space-y-4">
        <Card flush title="Open" description={open.length === 0 && calm} actions={rulesLink}>
          <Alerts site={site} alerts={open} />
        </Card>
        <Card
          flush
          title="History"
          description={
            history.length > 0
              ? `The newest first. Times are in ${site.timeZone}.`
              : "Alerts that have ended will be listed here."
          }
        >
          <Alerts site={site} alerts={history} />
          <Older query={query} name="alerts" page={ended} />
        </Card>
      </div>
      {site.role && <Messages site={site} query={query} />}
    </div>
  );
}

function Alerts({ site, alerts }: { site: SiteView; alerts: ListedAlert[] }): ReactElement {
  const mayAcknowledge = hasRole(site.role, "technician");
  return (
    <ItemList>
      {alerts.map((alert) => (
        <AlertItem
          key={alert.id}
          alert={alert}
          now={site.now}
          mayAcknowledge={mayAcknowledge}
          within={site}
        />
      ))}
    </ItemList>
  );
}

async function Messages({ site, query }: { site: SiteView; query: Query }): Promise<ReactElement> {
  const [escalation, live, ended, deliveries] = await asVisitor((actor) =>
    Promise.all([
      getEscalation(actor, site.id),
      listSilences(actor, site.id, { active: "true" }),
      listSilences(actor, site.id, { active: "false", order: "newest", limit: 3 }),
      listDeliveries(actor, site.id, pageQuery(query, "messages", 10)),
    ]),
  );
  return (
    <div className="min-w-0 flex-2 space-y-4">
      <RecipientsCard site={site} escalation={escalation} />
      <SilencesCard site={site} silences={[...live.items, ...ended.items]} />
      <DeliveryLog deliveries={deliveries.items} zone={site.timeZone} now={site.now}>
        <Older query={query} name="messages" page={deliveries} />
      </DeliveryLog>
    </div>
  );
}
