import type { ReactElement, ReactNode } from "react";
import { PageHeader } from "@/components/shared/ui/page-header";
import { Tabs } from "@/components/shared/ui/tabs";
import { asVisitor } from "@/lib/entry/http/page";
import { requireRole } from "@/lib/services/accounts/actor";

const TABS = [
  { href: "/admin/people", label: "People" },
  { href: "/admin/tokens", label: "Tokens" },
  { href: "/admin/delivery", label: "Delivery" },
  { href: "/admin/audit", label: "Audit log" },
];

export default async function AdminLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactElement> {
  await asVisitor(async (actor) => requireRole(actor, "admin"));
  return (
    <div className="space-y-5">
      <PageHeader title="Administration" />
      <Tabs label="Administration" tabs={TABS} />
      {children}
    </div>
  );
}
