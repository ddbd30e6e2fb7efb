"use client";

import type { ReactElement } from "react";
import { QuantityField } from "@/components/screens/setup/form/fields";
import { PointsField } from "@/components/screens/setup/form/points-field";
import { at, holding, type Slot } from "@/components/screens/setup/form/slot";
import { Checkbox } from "@/components/shared/ui/field";
import type { Line } from "@/lib/analysis/stability/model/model";
import { BLANK } from "@/lib/common/decimal";
import { formatPlain } from "@/lib/common/format";
import { levelLine, withGround } from "../draft/starts";
import { Fold, type PanelProps } from "./accordion";

export function GroundPanel({ slot, ...fold }: PanelProps): ReactElement {
  const section = slot.value;
  const ground: Slot<Line> = {
    ...at(slot, "ground"),
    // Half-typed points would give a base that means nothing.
    set: (points, typedIn) =>
      slot.set(typedIn ? { ...section, ground: points } : withGround(section, points), typedIn),
  };
  const base = at(slot, "base");
  const level = holding(base, (value) => typeof value === "number");
  const line = holding(base, (value) => typeof value !== "number");
  const toggle = (): void =>
    base.set(level ? levelLine(section, level.value) : (line?.value.at(0)?.[1] ?? BLANK));
  return (
    <div className="space-y-2">
      <Fold index={0} title="Ground surface" slot={ground} {...fold}>
        <PointsField
          slot={ground}
          label="Ground"
          hint="The bank may face either way. It runs level beyond its ends."
          pasteFirst
        />
      </Fold>
      <Fold
        index={1}
        title={
          level && Number.isFinite(level.value)
            ? `Firm base at ${formatPlain(level.value)}`
            : "Firm base"
        }
        slot={base}
        {...fold}
      >
        <p className="text-[0.8125rem] text-muted">
          No slip surface may cross it. It starts one bank's height below the lowest ground: set it
          from your boreholes.
        </p>
        <Checkbox label="It is level" checked={Boolean(level)} onChange={toggle} />
        {level && <QuantityField slot={level} label="Elevation of the base" signed />}
        {line && <PointsField slot={line} label="Base" />}
      </Fold>
    </div>
  );
}
