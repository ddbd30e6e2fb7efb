import { ScrollText } from "lucide-react";
import type { ReactElement } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { Button, LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Select } from "@/components/shared/ui/field";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { describeDetail } from "@/lib/common/differences";
import { formatDateTime } from "@/lib/common/format";
import type { Page } from "@/lib/common/paging";
import type { AuditEntry } from "@/lib/services/accounts/audit-log";

const KINDS = [
  "reading",
  "survey",
  "import",
  "feed",
  "instrument",
  "section",
  "rule",
  "alert",
  "silence",
  "escalation",
  "webhook",
  "notifications",
  "site",
  "person",
  "token",
];

interface AuditLogProps {
  page: Page<AuditEntry>;
  filter: { site?: string; kind?: string };
  sites: readonly SiteName[];
}

export function AuditLog({
  page: { items, next },
  filter: { site = "", kind = "" },
  sites,
}: AuditLogProps): ReactElement {
  const older =
    next && new URLSearchParams({ site, kind, to: next.to ?? "", skip: String(next.skip) });
  const filters = (
    <form className="flex flex-wrap gap-2">
      <Select label="Site" hideLabel name="site" defaultValue={site} className="max-w-48">
        <option value="">All sites</option>
        {sites.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
      <Select label="Kind of change" hideLabel name="kind" defaultValue={kind}>
        <option value="">All changes</option>
        {KINDS.map((one) => (
          <option key={one}>{one}</option>
        ))}
      </Select>
      <Button type="submit">Show</Button>
    </form>
  );
  return (
    <Card
      flush
      title="Audit log"
      description="Who changed what, the newest first. Times are in UTC."
      actions={filters}
    >
      {items.length > 0 ? (
        <Entries entries={items} />
      ) : (
        <EmptyState title="Nothing has changed here" icon={<ScrollText />}>
          Choose another site or kind of change.
        </EmptyState>
      )}
      {older && (
        <div className="border-t p-3 text-center">
          <LinkButton href={`?${older}`}>Older entries</LinkButton>
        </div>
      )}
    </Card>
  );
}

/** Six columns do not fit a small screen, where an entry runs on as text. */
const STACKED =
  "gap-x-3 gap-y-0.5 max-lg:flex max-lg:flex-wrap max-lg:px-4 max-lg:py-2.5 max-lg:*:p-0! max-lg:*:empty:hidden";

function Entries({ entries }: { entries: AuditEntry[] }): ReactElement {
  return (
    <Table label="Audit log">
      <thead className="max-lg:hidden">
        <tr>
          {["Time", "Who", "What", "Site", "Subject", "Detail"].map((heading) => (
            <Th key={heading}>{heading}</Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {entries.map(({ id, time, by, action, site, subject, detail }) => (
          <tr key={id} className={STACKED}>
            <Td className="whitespace-nowrap">{formatDateTime(time, "UTC")}</Td>
            <Td className="lg:min-w-32">{by}</Td>
            <Td className="whitespace-nowrap max-lg:font-medium">{action}</Td>
            <Td className="whitespace-nowrap">{site}</Td>
            <Td className="wrap-anywhere lg:min-w-40">{subject}</Td>
            <Td className="wrap-anywhere max-lg:w-full lg:min-w-72 text-[0.8125rem] text-muted">
              {describeDetail(detail).join("; ")}
            </Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
