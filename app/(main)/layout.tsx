import type { ReactElement, ReactNode } from "react";
import { AccountMenu } from "@/components/screens/accounts/account-menu";
import { OutboxBanner } from "@/components/screens/round/outbox/outbox-banner";
import { AlertBanner } from "@/components/shared/frame/alert-banner";
import { CheckBanner, RepairBanner, UnheardBanner } from "@/components/shared/frame/check-banner";
import { LiveRefresh } from "@/components/shared/frame/live-refresh";
import { AppShell } from "@/components/shared/ui/app-shell";
import { Link } from "@/components/shared/ui/link";
import { Notice } from "@/components/shared/ui/notice";
import { Tabs } from "@/components/shared/ui/tabs";
import { hasRole } from "@/lib/common/roles";
import { asVisitor, currentActor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { isAdminOfAll } from "@/lib/services/accounts/actor";
import { personOf } from "@/lib/services/accounts/session";
import { getHeadline } from "@/lib/services/alerts/list";

export default async function Frame({ children }: { children: ReactNode }): Promise<ReactElement> {
  const { pulse, now } = await visit();
  const actor = await currentActor();
  const headline = await asVisitor(getHeadline);
  const tabs = [
    { href: "/", label: "Overview" },
    { href: "/alerts", label: "Alerts" },
    ...(hasRole(actor.role, "admin") ? [{ href: "/admin", label: "Admin" }] : []),
  ];
  const banners = (
    <>
      <LiveRefresh pulse={pulse} />
      {!pulse.workerRunning && (
        <Notice banner tone="error">
          <strong>The worker has stopped.</strong> Readings are kept, but nothing is being assessed
          and no alert will be raised until it runs again.
        </Notice>
      )}
      <CheckBanner pulse={pulse} now={now} />
      <RepairBanner pulse={pulse} now={now} />
      <UnheardBanner pulse={pulse} mayFix={isAdminOfAll(actor)} />
      {Boolean(pulse.failingRecipients) && (
        <Notice banner tone="error" className="print:hidden">
          <strong>Messages are not getting through.</strong>{" "}
          <Link href="/admin/delivery">See who cannot be reached.</Link>
        </Notice>
      )}
      <OutboxBanner person={personOf(actor)} />
      <AlertBanner alert={headline} now={now} />
    </>
  );
  return (
    <AppShell
      nav={<Tabs label="Main" look="pills" tabs={tabs} />}
      account={<AccountMenu person={personOf(actor)} />}
      banner={banners}
    >
      {children}
    </AppShell>
  );
}
