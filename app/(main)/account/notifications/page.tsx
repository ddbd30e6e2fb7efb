import type { Metadata } from "next";
import type { ReactElement } from "react";
import { FaultNotice } from "@/components/screens/notifications/fault-notice";
import { SubscriptionForm } from "@/components/screens/notifications/subscription-form";
import { TestButton } from "@/components/screens/notifications/test-button";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { asVisitor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { getSubscription, listSiteChoices } from "@/lib/services/notifications/subscription";

export const metadata: Metadata = { title: "Notifications" };

export default async function NotificationsPage(): Promise<ReactElement> {
  const { now } = await visit();
  const { recipient, email, emailIsSetUp, fault, ...subscription } =
    await asVisitor(getSubscription);
  const sites = await asVisitor(listSiteChoices);
  return (
    <div className="max-w-xl space-y-4">
      {!emailIsSetUp && (
        <Notice tone="warning" title="No email is being sent">
          Slipwatch has no mail server. Your choice applies once an admin has set one.
        </Notice>
      )}
      {fault && <FaultNotice name={email} fault={fault} now={now} />}
      <Card
        title="Email"
        description="You hear when an alert opens, changes level and clears."
        actions={emailIsSetUp && <TestButton recipient={recipient} name={email} />}
      >
        <SubscriptionForm initial={subscription} sites={sites} />
      </Card>
    </div>
  );
}
