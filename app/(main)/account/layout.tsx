import type { ReactElement, ReactNode } from "react";
import { SignOutButton } from "@/components/screens/accounts/sign-out-button";
import { PageHeader } from "@/components/shared/ui/page-header";
import { Tabs } from "@/components/shared/ui/tabs";
import { asVisitor } from "@/lib/entry/http/page";
import { getSelf } from "@/lib/services/accounts/people";

const TABS = [
  { href: "/account", label: "Account" },
  { href: "/account/notifications", label: "Notifications" },
];

export default async function AccountLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactElement> {
  const { name, email } = await asVisitor(getSelf);
  return (
    <div className="space-y-5">
      <PageHeader title={name} description={email} actions={<SignOutButton />} />
      <Tabs label="Account" tabs={TABS} />
      {children}
    </div>
  );
}
