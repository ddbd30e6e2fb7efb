"use client";

import { type ReactElement, useState } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { ShownOnce } from "@/components/shared/access/shown-once";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";
import { Button } from "@/components/shared/ui/button";
import type { Access } from "@/lib/services/accounts/access";
import type { ListedPerson } from "@/lib/services/accounts/people";
import { AccessFields } from "./access-fields";

interface EditPersonProps {
  person: ListedPerson;
  sites: readonly SiteName[];
  /** A reset would sign them out before they had read their new password. */
  isSelf: boolean;
}

export function EditPersonButton(props: EditPersonProps): ReactElement {
  const { name } = props.person;
  return (
    <DialogButton size="sm" variant="ghost" label="Edit" aria-label={`Edit ${name}`} title={name}>
      <PersonForm {...props} />
    </DialogButton>
  );
}

function PersonForm({ person, sites, isSelf }: EditPersonProps): ReactElement {
  const request = useRequest();
  const [access, setAccess] = useState<Access>({ role: person.role, sites: person.sites });
  const [password, setPassword] = useState<string>();
  async function reset(): Promise<void> {
    setPassword((await api.post("/people/{person}/password", { person: person.id })).password);
  }
  return (
    <div className="space-y-5">
      <DialogForm
        request={request}
        submit="Save"
        onSubmit={() => api.put("/people/{person}", { person: person.id, body: access })}
      >
        <AccessFields access={access} onChange={setAccess} sites={sites} />
      </DialogForm>
      {!isSelf && (
        <div className="border-t pt-4">
          {password ? (
            <ShownOnce
              label="New password"
              secret={password}
              hint="Pass it on, and ask them to change it."
            />
          ) : (
            <Button disabled={request.pending} onClick={() => request.send(reset)}>
              Reset their password
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
