"use client";

import { type ReactElement, useState } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { ShownOnce } from "@/components/shared/access/shown-once";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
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
  const [open, setOpen] = useState(false);
  const { name } = props.person;
  return (
    <>
      <Button size="sm" variant="ghost" aria-label={`Edit ${name}`} onClick={() => setOpen(true)}>
        Edit
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={name}>
        <PersonForm {...props} onSaved={() => setOpen(false)} />
      </Dialog>
    </>
  );
}

function PersonForm({
  person,
  sites,
  isSelf,
  onSaved,
}: EditPersonProps & { onSaved: () => void }): ReactElement {
  const request = useRequest();
  const [access, setAccess] = useState<Access>({ role: person.role, sites: person.sites });
  const [password, setPassword] = useState<string>();
  async function reset(): Promise<void> {
    setPassword((await api.post("/people/{person}/password", { person: person.id })).password);
  }
  return (
    <div className="space-y-5">
      <RequestForm
        request={request}
        submit="Save"
        onSubmit={() =>
          api.put("/people/{person}", { person: person.id, body: access }).then(onSaved)
        }
      >
        <AccessFields access={access} onChange={setAccess} sites={sites} />
      </RequestForm>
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
