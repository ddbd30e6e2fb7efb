import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AuditLog } from "@/components/accounts/audit-log";
import { listAudit } from "@/lib/audit/list";
import { asVisitor } from "@/lib/http/page";
import { listSiteNames } from "@/lib/sites/names";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<ReactElement> {
  const filter = Object.fromEntries(
    Object.entries(await searchParams).filter(([, value]) => value),
  );
  const [page, sites] = await asVisitor((actor) =>
    Promise.all([
      listAudit(actor, { ...filter, order: "newest", limit: 100 }),
      listSiteNames(actor),
    ]),
  );
  return <AuditLog page={page} filter={filter} sites={sites} />;
}
