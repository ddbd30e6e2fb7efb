import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { PageHeader } from "@/components/shared/ui/page-header";
import { Tabs } from "@/components/shared/ui/tabs";
import { hasRole, type Role } from "@/lib/common/roles";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";

interface SiteLayoutProps {
  params: Promise<{ site: string }>;
  children: ReactNode;
}

const TABS: { path: string; label: string; needs?: Role }[] = [
  { path: "", label: "Dashboard" },
  { path: "/round", label: "Log readings", needs: "technician" },
  { path: "/instruments", label: "Instruments" },
  { path: "/alerts", label: "Alerts" },
  { path: "/studies", label: "Studies" },
  { path: "/report", label: "Report" },
  { path: "/import", label: "Import", needs: "technician" },
  { path: "/export", label: "Export" },
  { path: "/setup", label: "Set-up", needs: "engineer" },
];

export async function generateMetadata({ params }: SiteLayoutProps): Promise<Metadata> {
  const { name } = await visitSite((await params).site);
  return { title: { default: name, template: `%s · ${name} · Slipwatch` } };
}

export default async function SiteLayout(props: SiteLayoutProps): Promise<ReactElement> {
  const { id, name, role, simulated } = await visitSite((await props.params).site);
  const { status } = await visitStatus(id);
  const tabs = TABS.filter(({ needs }) => !needs || hasRole(role, needs)).map(
    ({ path, label }) => ({ href: `/sites/${id}${path}`, label }),
  );
  const badges = (
    <>
      {/* A page that is out of date must not go on saying that all is well. */}
      <span
        className={
          status === "normal" ? "flex [body:has(.is-stale,.lacks-readings)_&]:hidden" : "flex"
        }
      >
        <StatusBadge status={status} />
      </span>
      {simulated && <MarkBadge mark="simulated">Simulated readings</MarkBadge>}
    </>
  );
  return (
    <>
      {/* A report has a heading of its own, for its period and not for the present. */}
      <div className="-mt-1 mb-4 space-y-1 sm:-mt-2 print:[&:has(~[data-report])]:hidden">
        <PageHeader title={name} badges={badges} />
        <Tabs label="Site" tabs={tabs} />
      </div>
      {props.children}
    </>
  );
}
