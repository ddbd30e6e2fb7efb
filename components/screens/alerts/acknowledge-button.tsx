"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { Button } from "@/components/shared/ui/button";
import { Textarea } from "@/components/shared/ui/field";
import { alertStatus } from "@/lib/monitoring/status/status";
import type { ListedAlert } from "@/lib/services/alerts/list";

type Seen = Pick<ListedAlert, "id" | "site" | "rule" | "level" | "summary" | "acknowledged">;

export function AcknowledgeButton(alert: Seen): ReactElement {
  // The page may refresh under the dialog, and a level that was not seen must not be acknowledged.
  const [seen, setSeen] = useState<Seen>();
  return (
    <>
      <Button
        variant={alert.acknowledged ? "ghost" : "primary"}
        size={alert.acknowledged ? "sm" : "md"}
        onClick={() => setSeen(alert)}
      >
        {alert.acknowledged ? "Add a note" : "Acknowledge"}
      </Button>
      {seen && (
        <FormDialog
          title={
            seen.acknowledged
              ? "Add a note"
              : `Acknowledge this ${alertStatus(seen) === "unknown" ? "alert" : seen.level}`
          }
          submit={seen.acknowledged ? "Add the note" : "Acknowledge"}
          onClose={() => setSeen(undefined)}
          onSubmit={({ note }) =>
            api.post("/sites/{site}/alerts/{alert}/acknowledgement", {
              site: seen.site,
              alert: seen.id,
              body: { note, level: seen.level },
            })
          }
        >
          <p>{seen.summary}</p>
          <Textarea
            label="Note"
            name="note"
            maxLength={2000}
            required={seen.acknowledged}
            hint="What you found, or will do. The alert stays active until the value recovers, and people are notified again if it worsens."
          />
        </FormDialog>
      )}
    </>
  );
}
