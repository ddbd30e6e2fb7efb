import type { ReactElement, ReactNode } from "react";
import { AccountMenu } from "@/components/accounts/account-menu";
import { AlertBanner } from "@/components/frame/alert-banner";
import { CheckBanner, RepairBanner, UnheardBanner } from "@/components/frame/check-banner";
import { LiveRefresh } from "@/components/frame/live-refresh";
import { visit } from "@/components/frame/visit";
import { OutboxBanner } from "@/components/round/outbox/outbox-banner";
import { AppShell } from "@/components/ui/app-shell";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Tabs } from "@/components/ui/tabs";
import { isAdminOfAll } from "@/lib/accounts/actor";
import { personOf } from "@/lib/accounts/session";
import { getHeadline } from "@/lib/alerts/list";
import { hasRole } from "@/lib/domain/roles";
import { asVisitor, currentActor } from "@/lib/http/page";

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
      account={<AccountMenu />}
      banner={banners}
    >
      {children}
    </AppShell>
  );
}
