"use client";

import type { ReactElement } from "react";
import { useIsLive } from "@/components/shared/forms/use-is-live";
import type { UnitSystem } from "@/lib/common/units";
import type { SiteDetails } from "@/lib/services/setup/details";
import { ChoiceField, FlagField, Row } from "../form/fields";
import { at, type Slot } from "../form/slot";

const UNITS: Record<UnitSystem, string> = {
  si: "Metric: m, kPa, kN/m³",
  us: "US: ft, psf, psi, pcf",
};

interface DetailsFieldsProps {
  slot: Slot<SiteDetails>;
  unitsHint?: string;
  fixedUnits?: boolean;
}

/** What both a new site and an existing one are asked. */
export function DetailsFields({ slot, unitsHint, fixedUnits }: DetailsFieldsProps): ReactElement {
  // The server's list of zones may differ from the browser's.
  const zones = useIsLive() ? ["UTC", ...Intl.supportedValuesOf("timeZone")] : [];
  return (
    <>
      <Row wide>
        <ChoiceField
          slot={at(slot, "timeZone")}
          label="Time zone"
          hint="Times are typed and shown on the site's clocks."
          options={zones}
        />
        <ChoiceField
          slot={at(slot, "units")}
          disabled={fixedUnits}
          label="Units"
          hint={unitsHint}
          options={UNITS}
        />
      </Row>
      <FlagField
        slot={at(slot, "public")}
        label="Public"
        hint="Anyone who can reach this server may read the site without signing in. They see no names or remarks."
      />
    </>
  );
}
