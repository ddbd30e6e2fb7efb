"use client";

import { type FormEvent, type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { DialogButton } from "@/components/shared/forms/dialog-button";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Input } from "@/components/shared/ui/field";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";

export function DeleteCard(): ReactElement {
  const { document } = useSite();
  return (
    <Card
      title="Delete the site"
      description="Removes it with all its readings, surveys, assessments and alerts, for good."
    >
      <DialogButton
        variant="danger"
        label="Delete this site"
        title={`Delete ${document.name} for good?`}
      >
        <Confirmation />
      </DialogButton>
    </Card>
  );
}

function Confirmation(): ReactElement {
  const { id } = useSite();
  const { pending, error, send } = useRequest();
  const [typed, setTyped] = useState("");

  function remove(event: FormEvent): void {
    event.preventDefault();
    void send(async () => {
      await api.delete("/sites/{site}", { site: id });
      // A full load, so that the router forgets the pages that it holds of this site.
      location.assign("/");
    });
  }

  return (
    <form onSubmit={remove} className="space-y-4">
      <p>Only a backup can bring its readings back. The audit log keeps its entries.</p>
      <Input
        label={`Type the site's id, ${id}, to confirm`}
        autoComplete="off"
        autoCapitalize="none"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <RefusalNotice title="Not deleted" error={error} />
      <Button
        type="submit"
        variant="danger"
        className="ml-auto flex!"
        disabled={pending || typed.trim() !== id}
      >
        Delete for good
      </Button>
    </form>
  );
}
