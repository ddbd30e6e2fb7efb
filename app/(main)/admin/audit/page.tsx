import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AuditLog } from "@/components/screens/accounts/audit-log";
import { asVisitor } from "@/lib/entry/http/page";
import { listAudit } from "@/lib/services/accounts/audit-log";
import { listSiteNames } from "@/lib/services/sites/names";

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
