"use client";

import type { ReactElement } from "react";
import { Select } from "@/components/shared/ui/field";
import type { Access } from "@/lib/services/accounts/access";
import { type Role, ROLES } from "@/lib/common/roles";
import { ROLE_WORDS, type SiteName } from "@/components/shared/access/access-words";
import { SitesField } from "@/components/shared/access/sites-field";

interface AccessFieldsProps {
  access: Access;
  onChange: (access: Access) => void;
  sites: readonly SiteName[];
}

export function AccessFields({ access, onChange, sites }: AccessFieldsProps): ReactElement {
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
      <SitesField
        chosen={access.sites}
        sites={sites}
        onChange={(chosen) => onChange({ ...access, sites: chosen })}
      />
    </>
  );
}
