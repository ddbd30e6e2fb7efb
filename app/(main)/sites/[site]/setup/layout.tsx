import type { ReactElement, ReactNode } from "react";
import { Checklist } from "@/components/screens/setup/checklist";
import { SiteProvider } from "@/components/screens/setup/form/site-context";
import { setupSteps } from "@/components/screens/setup/steps";
import { Tabs } from "@/components/shared/ui/tabs";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";
import { isAdminOfAll } from "@/lib/services/accounts/actor";
import { lacksRecipients } from "@/lib/services/notifications/unheard";
import { openSite } from "@/lib/services/sites/open";

interface SetupLayoutProps {
  params: Promise<{ site: string }>;
  children: ReactNode;
}

const TABS = [
  { path: "", label: "Site" },
  { path: "/instruments", label: "Instruments" },
  { path: "/sections", label: "Sections" },
  { path: "/rules", label: "Rules" },
  { path: "/feeds", label: "Feeds" },
];

export default async function SetupLayout(props: SetupLayoutProps): Promise<ReactElement> {
  const { site } = await props.params;
  await asVisitor((actor) => openSite(actor, site, "engineer"));
  const [{ id, role, now, ...document }, status, recipients] = await Promise.all([
    visitSite(site),
    visitStatus(site),
    asVisitor(async (actor) => ({
      lacking: await lacksRecipients(actor, site),
      mayFix: isAdminOfAll(actor),
    })),
  ]);
  const read = status.instruments.filter(({ last, inService }) => last || !inService);
  const tabs = TABS.map(({ path, label }) => ({ href: `/sites/${id}/setup${path}`, label }));
  return (
    <SiteProvider id={id} document={document}>
      <div className="space-y-4">
        <Tabs label="Set-up" look="segmented" tabs={tabs} />
        <Checklist
          steps={setupSteps(document, new Set(read.map((one) => one.id)), recipients, now)}
        />
        {props.children}
      </div>
    </SiteProvider>
  );
}
