import type { ReactElement, ReactNode } from "react";
import { SignOutButton } from "@/components/accounts/sign-out-button";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { getSelf } from "@/lib/accounts/people";
import { asVisitor } from "@/lib/http/page";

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
