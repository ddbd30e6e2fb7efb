import type { Metadata } from "next";
import type { ReactElement } from "react";
import { visitSite, visitStatus } from "@/components/frame/visit";
import { DeleteCard } from "@/components/setup/site/delete-card";
import { DetailsForm } from "@/components/setup/site/details-form";
import { DocumentCard } from "@/components/setup/site/document-card";
import { RebuildCard } from "@/components/setup/site/rebuild-card";
import { hasRole } from "@/lib/domain/roles";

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
