"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";

export function RebuildCard({ repairing }: { repairing: boolean }): ReactElement {
  const { id } = useSite();
  const { pending, error, send } = useRequest();
  const [asked, setAsked] = useState(false);
  const rebuild = async (): Promise<void> =>
    setAsked(await send(() => api.post("/sites/{site}/rebuild", { site: id })));
  return (
    <Card
      title="History"
      description="Derives every head and assessment again from the raw readings, as after an upgrade of the engine. Nobody is alerted about the past."
    >
      <div className="space-y-3">
        <div className="flex flex-wrap items-center gap-3">
          <Button disabled={pending} onClick={rebuild}>
            Rebuild history
          </Button>
          <span role="status" className="text-muted">
            {repairing
              ? "History is being assessed, the newest first."
              : asked && "Rebuild requested."}
          </span>
        </div>
        <RefusalNotice title="Not rebuilt" error={error} />
      </div>
    </Card>
  );
}
