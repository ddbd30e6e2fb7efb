import type { Metadata } from "next";
import type { ReactElement } from "react";
import { NewSiteForm } from "@/components/screens/setup/site/new-site-form";
import { PageHeader } from "@/components/shared/ui/page-header";
import { asVisitor } from "@/lib/entry/http/page";
import { requireRole } from "@/lib/services/accounts/actor";

export const metadata: Metadata = { title: "New site" };

export default async function NewSitePage(): Promise<ReactElement> {
  await asVisitor(async (actor) => requireRole(actor, "engineer"));
  return (
    <div className="mx-auto max-w-2xl space-y-5">
      <PageHeader
        title="New site"
        description="Name the bank. A checklist then takes you from its surveyed points to a factor of safety."
        breadcrumbs={[{ href: "/", label: "Overview" }]}
      />
      <NewSiteForm />
    </div>
  );
}
