"use client";

import { type ReactElement, useState } from "react";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Notice } from "@/components/shared/ui/notice";
import { storedInWords } from "@/lib/monitoring/mapping/wording";
import type { Imported } from "@/lib/services/imports/add";
import { ChooseFile } from "./choose-file";
import { Review } from "./review";
import type { ImportSite, UploadedFile } from "./site";

/** From choosing a file, through its preview, to storing it. */
export function Importer({ site }: { site: ImportSite }): ReactElement {
  const [file, setFile] = useState<UploadedFile>();
  // They outlast a cancelled preview, so that they can be corrected.
  const [rows, setRows] = useState("");
  const [done, setDone] = useState<Imported & { name: string }>();

  if (site.instruments.length === 0) return <NoInstruments site={site} />;
  if (file) {
    const leave = (imported?: Imported): void => {
      setDone(imported && { ...imported, name: file.name });
      if (imported) setRows("");
      setFile(undefined);
      window.scrollTo(0, 0);
    };
    return <Review site={site} file={file} onLeave={leave} />;
  }
  return (
    <>
      {done && (
        <Notice
          tone="success"
          title={done.repeat ? `${done.name} was imported before` : `Imported ${done.name}`}
          actions={
            <LinkButton size="sm" href={`/sites/${site.id}`}>
              See the dashboard
            </LinkButton>
          }
        >
          {storedInWords(done.instruments)}
        </Notice>
      )}
      <ChooseFile siteId={site.id} rows={rows} onRows={setRows} onUploaded={setFile} />
    </>
  );
}

function NoInstruments({ site }: { site: ImportSite }): ReactElement {
  const action = site.isEngineer && (
    <LinkButton href={`/sites/${site.id}/setup/instruments`}>Add instruments</LinkButton>
  );
  return (
    <Card>
      <EmptyState title="There is nothing to import into yet" action={action}>
        An engineer must first add the site's instruments.
      </EmptyState>
    </Card>
  );
}
