import type { Metadata } from "next";
import type { ReactElement } from "react";
import { Older, pageQuery } from "@/components/screens/alerts/older";
import { DeliveryLog } from "@/components/screens/notifications/delivery-log";
import { FaultNotice } from "@/components/screens/notifications/fault-notice";
import { RecipientList } from "@/components/screens/notifications/recipient-list";
import { WebhookButton } from "@/components/screens/notifications/webhook-button";
import { type PageProps, queryOf } from "@/components/shared/period/query";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { asVisitor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { listDeliveries } from "@/lib/services/notifications/deliveries";
import { listRecipients } from "@/lib/services/notifications/list-recipients";
import { listSiteNames } from "@/lib/services/sites/names";

export const metadata: Metadata = { title: "Delivery" };

export default async function DeliveryPage(props: PageProps<never>): Promise<ReactElement> {
  const { now } = await visit();
  const query = await queryOf(props);
  const [{ mailServer, recipients }, deliveries, sites] = await asVisitor((actor) =>
    Promise.all([
      listRecipients(actor),
      listDeliveries(actor, undefined, pageQuery(query, "messages", 20)),
      listSiteNames(actor),
    ]),
  );
  const by = (channel: string): typeof recipients =>
    recipients.filter((one) => one.channel === channel);
  return (
    <div className="space-y-4">
      {recipients.map(
        ({ id, name, fault }) => fault && <FaultNotice key={id} {...{ name, fault, now }} />,
      )}
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        <div className="space-y-4">
          <Card
            flush={mailServer !== null}
            title="Email"
            description={
              mailServer &&
              `From ${mailServer.from}, through ${mailServer.host}. People choose what they are sent.`
            }
          >
            {mailServer ? (
              <RecipientList recipients={by("email")} sites={sites} />
            ) : (
              <NoMailServer />
            )}
          </Card>
          <Card
            flush
            title="Webhooks"
            description="Post alerts to Slack, Teams or a program of your own."
            actions={<WebhookButton sites={sites} />}
          >
            <RecipientList recipients={by("webhook")} sites={sites} />
          </Card>
        </div>
        <DeliveryLog deliveries={deliveries.items} zone="UTC" now={now}>
          <Older query={query} name="messages" page={deliveries} />
        </DeliveryLog>
      </div>
    </div>
  );
}

function NoMailServer(): ReactElement {
  return (
    <Notice tone="warning" title="No email is being sent" className="wrap-anywhere">
      <p>Set these two environment variables, and restart Slipwatch.</p>
      <code className="mt-2 block">
        SLIPWATCH_SMTP_URL=smtp://user:password@mail.example.org:587
      </code>
      <code className="mt-1 block">SLIPWATCH_MAIL_FROM=slipwatch@example.org</code>
    </Notice>
  );
}
