"use client";

import type { ReactElement } from "react";
import { Checkbox } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import type { SiteName } from "./access-words";

interface SitesFieldProps {
  /** Null for all of them. */
  chosen: readonly string[] | null;
  onChange: (chosen: string[] | null) => void;
  sites: readonly SiteName[];
}

export function SitesField({ chosen, onChange, sites }: SitesFieldProps): ReactElement {
  return (
    <fieldset>
      <legend className="font-medium">Sites</legend>
      <Checkbox
        label="All sites, including new ones"
        checked={chosen === null}
        onChange={(event) => onChange(event.target.checked ? null : [])}
      />
      {chosen && (
        <div className="max-h-48 overflow-y-auto pl-6">
          {sites.map(({ id, name }) => (
            <Checkbox
              key={id}
              label={name}
              checked={chosen.includes(id)}
              onChange={(event) =>
                onChange(
                  event.target.checked ? [...chosen, id] : chosen.filter((one) => one !== id),
                )
              }
            />
          ))}
        </div>
      )}
      {chosen?.length === 0 && (
        <Notice tone="warning" className="mt-2">
          No site is ticked, so this covers none.
        </Notice>
      )}
    </fieldset>
  );
}
