"use client";

import type { ReactElement } from "react";
import { Input, Select } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { unitOf } from "@/lib/common/units";
import type { Section } from "@/lib/monitoring/site/section";
import { Row } from "../form/fields";
import { lacksToe, type Membership, surfacesToJoin } from "../form/piezometers";
import { useSite } from "../form/site-context";

/** The choice, or else the first surface on offer: the section may have changed since it was made. */
export function membershipIn(section: Section, chosen: Membership | undefined): Membership {
  const offered = surfacesToJoin(section);
  if (chosen && ("reason" in chosen || offered.includes(chosen.surface))) return chosen;
  return offered.length > 0 ? { surface: offered[0] } : { reason: "" };
}

function hintFor(section: Section, membership: Membership): string {
  if (surfacesToJoin(section).length === 0) return "No layer takes its water from a surface.";
  if ("reason" in membership) return "Its readings are kept, and count in no assessment.";
  return section.piezometricSurfaces.length === 0
    ? `Section ${section.id} then has no factor of safety until this piezometer is read.`
    : `Its head counts in section ${section.id} from its first reading.`;
}

interface MembershipFieldsProps {
  section: Section;
  value: Membership;
  onChange: (membership: Membership) => void;
}

/** The surface that a new piezometer joins, or why it joins none. */
export function MembershipFields({
  section,
  value,
  onChange,
}: MembershipFieldsProps): ReactElement {
  const { units } = useSite().document;
  return (
    <Row wide>
      <Select
        label="Piezometric surface"
        hint={hintFor(section, value)}
        value={"surface" in value ? value.surface : ""}
        onChange={({ target }) =>
          onChange(target.value ? { surface: target.value } : { reason: "" })
        }
      >
        {surfacesToJoin(section).map((id) => (
          <option key={id} value={id}>
            {section.piezometricSurfaces.length === 0 ? `${id} (new)` : id}
          </option>
        ))}
        <option value="">Leave it out</option>
      </Select>
      {"reason" in value && (
        <Input
          label="Why it is left out"
          required
          pattern=".*\S.*"
          maxLength={500}
          value={value.reason}
          onChange={({ target }) => onChange({ reason: target.value })}
        />
      )}
      {"surface" in value && lacksToe(section) && (
        <NumberInput
          label="Station of the toe"
          hint="Where the heads meet the river."
          unit={unitOf("length", units)}
          required
          signed
          value={value.toe ?? null}
          onValueChange={(toe) => onChange({ ...value, toe: toe ?? undefined })}
        />
      )}
    </Row>
  );
}
