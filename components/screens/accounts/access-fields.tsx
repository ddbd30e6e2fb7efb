"use client";

import type { ReactElement } from "react";
import { ROLE_WORDS, type SiteName } from "@/components/shared/access/access-words";
import { SitesField } from "@/components/shared/access/sites-field";
import { Options } from "@/components/shared/forms/options";
import { Select } from "@/components/shared/ui/field";
import type { Role } from "@/lib/common/roles";
import type { Access } from "@/lib/services/accounts/access";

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
        <Options of={ROLE_WORDS} />
      </Select>
      <SitesField
        chosen={access.sites}
        sites={sites}
        onChange={(chosen) => onChange({ ...access, sites: chosen })}
      />
    </>
  );
}
