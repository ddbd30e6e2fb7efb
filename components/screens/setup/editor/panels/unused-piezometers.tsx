"use client";

import { Plus, Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { TextField } from "@/components/screens/setup/form/fields";
import {
  lacksToe,
  surfacesToJoin,
  unusedPiezometers,
  withPiezometer,
} from "@/components/screens/setup/form/piezometers";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, orEmpty, type Slot } from "@/components/screens/setup/form/slot";
import { MarkBadge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import type { Section } from "@/lib/monitoring/site/section";
import { startingToe } from "../draft/starts";

function UnusedPiezometer({ slot, id }: { slot: Slot<Section>; id: string }): ReactElement {
  const section = slot.value;
  const leftOut = orEmpty(at(slot, "leftOut"), []);
  const index = leftOut.value.findIndex(({ piezometer }) => piezometer === id);
  const toe = lacksToe(section) ? startingToe(section.ground) : undefined;
  return (
    <div role="group" aria-label={id} className="space-y-2 p-2.5">
      <div className="flex flex-wrap items-center gap-2">
        <span className="font-semibold wrap-anywhere">{id}</span>
        {index < 0 ? <MarkBadge mark="degraded">Unused</MarkBadge> : "is left out"}
      </div>
      {index >= 0 && <TextField slot={at(at(leftOut, index), "reason")} label="Reason" />}
      <div className="flex flex-wrap gap-2">
        {surfacesToJoin(section).map((surface) => (
          <Button
            key={surface}
            size="sm"
            onClick={() => slot.set(withPiezometer(section, id, { surface, toe }))}
          >
            <Plus aria-hidden /> Add to {surface}
          </Button>
        ))}
        {index < 0 ? (
          <Button size="sm" onClick={() => slot.set(withPiezometer(section, id, { reason: "" }))}>
            Leave it out
          </Button>
        ) : (
          <Button
            size="sm"
            variant="ghost"
            onClick={() => leftOut.set(leftOut.value.toSpliced(index, 1))}
          >
            <Trash2 aria-hidden /> Remove the reason
          </Button>
        )}
      </div>
    </div>
  );
}

/** The section's piezometers whose heads reach no soil, with or without a reason. */
export function UnusedPiezometers({ slot }: { slot: Slot<Section> }): ReactNode {
  const { document: site } = useSite();
  const ids = new Set([
    ...unusedPiezometers(site, slot.value).map(({ id }) => id),
    ...(slot.value.leftOut ?? []).map(({ piezometer }) => piezometer),
  ]);
  if (ids.size === 0) return null;
  return (
    <div>
      <h3 className="font-medium">Piezometers in no surface in use</h3>
      <p className="text-[0.8125rem] text-muted">
        An unused one counts in the lowest credible factor until it joins a surface, or you say why
        it is left out.
      </p>
      <div className="mt-2 divide-y rounded-lg border">
        {[...ids].sort().map((id) => (
          <UnusedPiezometer key={id} slot={slot} id={id} />
        ))}
      </div>
    </div>
  );
}
