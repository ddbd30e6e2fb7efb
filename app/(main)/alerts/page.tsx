import { BellRing } from "lucide-react";
import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AlertItem } from "@/components/screens/alerts/alert-item";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { ItemList } from "@/components/shared/ui/item-list";
import { PageHeader } from "@/components/shared/ui/page-header";
import { hasRole } from "@/lib/common/roles";
import { asVisitor, currentActor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { roleOn } from "@/lib/services/accounts/actor";
import { listOpenAlerts } from "@/lib/services/alerts/list";

export const metadata: Metadata = { title: "Alerts" };

export default async function AlertsPage(): Promise<ReactElement> {
  const { now } = await visit();
  const actor = await currentActor();
  const alerts = await asVisitor(listOpenAlerts);
  const groups = Object.entries({
    "Not acknowledged": alerts.filter(({ acknowledged }) => !acknowledged),
    "Acknowledged, and still active": alerts.filter(({ acknowledged }) => acknowledged),
  }).filter(([, group]) => group.length > 0);
  return (
    <div className="space-y-5">
      <PageHeader
        title="Alerts"
        description="What is open on every site that you can see, the worst first. Times are each site's own."
        actions={
          actor.userId && <LinkButton href="/account/notifications">Your notifications</LinkButton>
        }
      />
      {alerts.length === 0 && (
        <Card>
          <EmptyState
            title="No alert is open"
            icon={<BellRing />}
            action={<LinkButton href="/">See the sites</LinkButton>}
          >
            Only what a rule watches can raise one. Each site's Alerts tab has its history.
          </EmptyState>
        </Card>
      )}
      {groups.map(([title, group]) => (
        <Card key={title} flush title={title}>
          <ItemList>
            {group.map((alert) => (
              <AlertItem
                key={alert.id}
                alert={alert}
                now={now}
                mayAcknowledge={hasRole(roleOn(actor, alert.site), "technician")}
              />
            ))}
          </ItemList>
        </Card>
      ))}
    </div>
  );
}
