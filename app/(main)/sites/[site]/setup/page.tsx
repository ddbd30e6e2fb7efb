import type { Metadata } from "next";
import type { ReactElement } from "react";
import { DeleteCard } from "@/components/screens/setup/site/delete-card";
import { DetailsForm } from "@/components/screens/setup/site/details-form";
import { DocumentCard } from "@/components/screens/setup/site/document-card";
import { RebuildCard } from "@/components/screens/setup/site/rebuild-card";
import { hasRole } from "@/lib/common/roles";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";

export const metadata: Metadata = { title: "Set-up" };

export default async function SetupPage(props: {
  params: Promise<{ site: string }>;
}): Promise<ReactElement> {
  const { site } = await props.params;
  const [{ role }, { sections }] = await Promise.all([visitSite(site), visitStatus(site)]);
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
      <DetailsForm />
      <div className="min-w-0 space-y-4">
        <DocumentCard />
        <RebuildCard repairing={sections.some(({ repairing }) => repairing)} />
        {hasRole(role, "admin") && <DeleteCard />}
      </div>
    </div>
  );
}
