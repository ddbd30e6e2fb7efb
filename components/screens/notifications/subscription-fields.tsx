"use client";

import type { ReactElement } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { SitesField } from "@/components/shared/access/sites-field";
import { Options } from "@/components/shared/forms/options";
import { Select } from "@/components/shared/ui/field";
import {
  LOWEST_LEVELS,
  type LowestLevel,
  type Subscription,
} from "@/lib/monitoring/rules/subscription";

interface SubscriptionFieldsProps {
  value: Subscription;
  onChange: (value: Subscription) => void;
  sites: readonly SiteName[];
}

/** A chosen site may since have been deleted or put out of reach, and has no box to untick. */
export function choiceOf(
  { lowestLevel, sites }: Subscription,
  known: readonly SiteName[],
): Subscription {
  return {
    lowestLevel,
    sites: sites && sites.filter((id) => known.some((site) => site.id === id)),
  };
}

export function SubscriptionFields({
  value,
  onChange,
  sites,
}: SubscriptionFieldsProps): ReactElement {
  return (
    <>
      <Select
        label="Send"
        value={value.lowestLevel}
        onChange={({ target }) => onChange({ ...value, lowestLevel: target.value as LowestLevel })}
      >
        <Options of={LOWEST_LEVELS} />
      </Select>
      <SitesField
        chosen={value.sites}
        sites={sites}
        onChange={(chosen) => onChange({ ...value, sites: chosen })}
      />
    </>
  );
}
