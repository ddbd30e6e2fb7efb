"use client";

import type { ReactElement } from "react";
import { Checkbox, Select } from "@/components/ui/field";
import type { Access } from "@/lib/accounts/access";
import { type Role, ROLES } from "@/lib/domain/roles";
import { ROLE_WORDS, type SiteName } from "./access-words";

interface AccessFieldsProps {
  access: Access;
  onChange: (access: Access) => void;
  sites: readonly SiteName[];
}

export function AccessFields({ access, onChange, sites }: AccessFieldsProps): ReactElement {
  const chosen = access.sites;
  const choose = (ids: string[] | null): void => onChange({ ...access, sites: ids });
  return (
    <>
      <Select
        label="Role"
        hint={ROLE_WORDS[access.role].may}
        value={access.role}
        onChange={(event) => onChange({ ...access, role: event.target.value as Role })}
      >
        {ROLES.map((role) => (
          <option key={role} value={role}>
            {ROLE_WORDS[role].name}
          </option>
        ))}
      </Select>
      <fieldset>
        <legend className="font-medium">Sites</legend>
        <Checkbox
          label="All sites, including new ones"
          checked={chosen === null}
          onChange={(event) => choose(event.target.checked ? null : [])}
        />
        {chosen && (
          <div className="max-h-48 overflow-y-auto pl-6">
            {sites.map(({ id, name }) => (
              <Checkbox
                key={id}
                label={name}
                checked={chosen.includes(id)}
                onChange={(event) =>
                  choose(
                    event.target.checked ? [...chosen, id] : chosen.filter((one) => one !== id),
                  )
                }
              />
            ))}
          </div>
        )}
      </fieldset>
    </>
  );
}
