"use client";

import { type FormEvent, type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { WATER_UNIT_WEIGHT } from "@/lib/analysis/stability/model/model";
import { convertBetween, unitOf } from "@/lib/common/units";
import type { SiteDetails } from "@/lib/services/setup/details";
import { FlagField, NumberField, Row, TextField } from "../form/fields";
import { RefusalNotice } from "../form/refusal";
import { useSite } from "../form/site-context";
import { at } from "../form/slot";
import { useDraft } from "../form/use-draft";
import { useLeaveWarning } from "../form/use-leave-warning";
import { DetailsFields } from "./details-fields";
import { detailsOf } from "./document-changes";

/** 62.4 pcf is not quite 9.81 kN/m³, and a change of units must not move a single head. */
function withWaterKept(before: SiteDetails, after: SiteDetails): SiteDetails {
  if (before.units === after.units) return after;
  const weight = before.waterUnitWeight ?? WATER_UNIT_WEIGHT[before.units];
  return {
    ...after,
    waterUnitWeight: convertBetween(before.units, after.units)(weight, "unitWeight"),
  };
}

export function DetailsForm(): ReactElement {
  const { id, document } = useSite();
  const { slot, unsaved, pending, error, save } = useDraft(detailsOf(document), {
    document: (details) => details,
  });
  const [saved, setSaved] = useState(false);
  const { units } = slot.value;
  const isEmpty = document.instruments.length + document.sections.length === 0;
  const isWaterUsual = isEmpty && slot.value.waterUnitWeight === undefined;
  useLeaveWarning(unsaved);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    setSaved(await save(() => api.put("/sites/{site}/details", { site: id, body: slot.value })));
  }

  return (
    <Card title="Site" description={`Its id is ${id}.`}>
      <form onSubmit={submit} className="space-y-4">
        <TextField slot={at(slot, "name")} label="Name" />
        <TextField slot={at(slot, "description")} label="Description" optional long />
        <DetailsFields
          slot={
            isWaterUsual
              ? slot
              : { ...slot, set: (next) => slot.set(withWaterKept(slot.value, next)) }
          }
          unitsHint="Changing them converts every figure; the bank stays as it is."
        />
        <FlagField
          slot={at(slot, "simulated")}
          label="Simulated readings"
          hint="Says so on every page and export, as for a demonstration or a drill."
        />
        <Row wide>
          <NumberField
            slot={at(slot, "waterUnitWeight")}
            label="Unit weight of water"
            hint="Changing it derives every head again."
            unit={unitOf("unitWeight", units)}
            placeholder={String(WATER_UNIT_WEIGHT[units])}
            optional
          />
        </Row>
        <RefusalNotice error={error} problems={slot.problems} />
        <div className="flex items-center gap-3">
          <Button type="submit" variant="primary" disabled={pending || !unsaved}>
            Save
          </Button>
          <span role="status" className="text-muted">
            {saved && !unsaved && "Saved."}
          </span>
        </div>
      </form>
    </Card>
  );
}
