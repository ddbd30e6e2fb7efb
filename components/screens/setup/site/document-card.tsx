"use client";

import { Download } from "lucide-react";
import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Dialog } from "@/components/shared/ui/dialog";
import { download } from "@/components/shared/ui/download";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";
import { contentsOf, documentChanges } from "./document-changes";
import { DocumentInput } from "./document-input";

export function DocumentCard(): ReactElement {
  const { id, document } = useSite();
  const [incoming, setIncoming] = useState<SiteDocument>();
  const text = (): string => `${JSON.stringify(document, null, 2)}\n`;
  return (
    <Card
      title="Site document"
      description={`The whole set-up in one file: ${contentsOf(document)}. It holds no readings.`}
    >
      <div className="space-y-4">
        <Button
          onClick={() => download(id, "json", new Blob([text()], { type: "application/json" }))}
        >
          <Download aria-hidden /> Export
        </Button>
        <DocumentInput
          label="Import a document"
          hint="You see what it would change first."
          onRead={setIncoming}
        />
      </div>
      <Dialog
        open={incoming !== undefined}
        onClose={() => setIncoming(undefined)}
        title="Make the site match this document?"
      >
        {incoming && <Import incoming={incoming} onDone={() => setIncoming(undefined)} />}
      </Dialog>
    </Card>
  );
}

function Import({
  incoming,
  onDone,
}: {
  incoming: SiteDocument;
  onDone: () => void;
}): ReactElement {
  const { id, document } = useSite();
  const { pending, error, send } = useRequest();
  const changes = documentChanges(document, incoming);

  async function replace(): Promise<void> {
    if (await send(() => api.put("/sites/{site}", { site: id, body: incoming }))) onDone();
  }

  return (
    <div className="space-y-3">
      <ul className="list-disc space-y-1 pl-5 wrap-anywhere">
        {changes.map((change) => (
          <li key={change}>{change}</li>
        ))}
        {changes.length === 0 && <li>No instrument, section, rule or detail differs.</li>}
      </ul>
      <p className="text-muted">
        Readings are kept. A changed section becomes a new revision from now, and a changed
        instrument has its heads and their history derived again.
      </p>
      <RefusalNotice title="Not imported" error={error} />
      <div className="flex justify-end gap-2">
        <Button onClick={onDone}>Cancel</Button>
        <Button variant="primary" disabled={pending} onClick={replace}>
          Import
        </Button>
      </div>
    </div>
  );
}
