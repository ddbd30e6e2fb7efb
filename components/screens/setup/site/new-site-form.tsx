"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactElement, useState, useTransition } from "react";
import { api } from "@/components/shared/api/client";
import { useIsLive } from "@/components/shared/forms/use-is-live";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import type { FieldProblem } from "@/lib/common/errors";
import { idSchema } from "@/lib/common/schemas";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { TextField } from "../form/fields";
import { idFromName } from "../form/ids";
import { RefusalNotice } from "../form/refusal";
import { at, type Slot } from "../form/slot";
import { useDraft } from "../form/use-draft";
import { DetailsFields } from "./details-fields";
import { contentsOf } from "./document-changes";
import { DocumentInput } from "./document-input";

type NewSite = SiteDocument & { id: string };

const NO_PARTS = { instruments: [], sections: [], rules: [] };

function idFaults({ id }: NewSite): FieldProblem[] {
  const issues = idSchema.safeParse(id).error?.issues ?? [];
  return issues.map(({ message }) => ({ field: "id", message }));
}

export function NewSiteForm(): ReactElement {
  const router = useRouter();
  const isLive = useIsLive();
  const timeZone = isLive ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
  const { slot, pending, error, save } = useDraft<NewSite>(
    { id: "", name: "", timeZone, units: "si", ...NO_PARTS },
    { document: ({ id, ...document }) => document, faults: idFaults },
  );
  const [imported, setImported] = useState(false);
  const [opening, open] = useTransition();
  const site = slot.value;

  /** The id follows the name until someone types one of their own. */
  function withId(next: SiteDocument): NewSite {
    return { ...next, id: site.id === idFromName(site.name) ? idFromName(next.name) : site.id };
  }
  const name: Slot<string> = {
    ...at(slot, "name"),
    set: (text) => slot.set(withId({ ...site, name: text })),
  };

  async function create(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (await save(() => api.post("/sites", { body: site })))
      open(() => router.push(`/sites/${site.id}/setup`));
  }

  return (
    <div className="space-y-4">
      <Card>
        <form onSubmit={create} className="space-y-4">
          <TextField slot={name} label="Name" disabled={!isLive} />
          <TextField
            slot={at(slot, "id")}
            label="Id"
            hint="For addresses and the API. It cannot be changed later."
          />
          <DetailsFields slot={slot} fixedUnits={imported} />
          {imported && <Notice>The document brings {contentsOf(site)}.</Notice>}
          <RefusalNotice title="The site was not created" error={error} problems={slot.problems} />
          <Button type="submit" variant="primary" disabled={pending || opening || !isLive}>
            Create site
          </Button>
        </form>
      </Card>
      <Card>
        <DocumentInput
          label="Or start from a site document"
          hint="A file exported from another site's Set-up tab. It holds no readings."
          onRead={(document) => {
            slot.set(withId(document));
            setImported(true);
          }}
        />
      </Card>
    </div>
  );
}
