"use client";

import type { ReactElement } from "react";
import { NumberField, TextField } from "@/components/screens/setup/form/fields";
import { at, type Slot } from "@/components/screens/setup/form/slot";
import { Button } from "@/components/shared/ui/button";
import type { Section } from "@/lib/monitoring/site/section";
import { type Focus, focusOf, isPart, type Part, PARTS } from "../draft/focus";
import { FaultMark, type PanelProps } from "./accordion";
import { GroundPanel } from "./ground-panel";
import { LayersPanel } from "./layers-panel";
import { LoadsPanel } from "./loads-panel";
import { MechanismsPanel } from "./mechanisms-panel";
import { WaterPanel } from "./water-panel";

function SettingsPanel({ slot }: PanelProps): ReactElement {
  return (
    <div className="space-y-3">
      <TextField slot={at(slot, "name")} label="Name of the section" optional />
      <NumberField
        slot={at(slot, "intervalMinutes")}
        label="Assess every"
        hint="History keeps at most one assessment in each such interval."
        unit="min"
        placeholder="60"
        optional
      />
    </div>
  );
}

const PANELS: Record<Part, (props: PanelProps) => ReactElement> = {
  ground: GroundPanel,
  layers: LayersPanel,
  water: WaterPanel,
  mechanisms: MechanismsPanel,
  loads: LoadsPanel,
  settings: SettingsPanel,
};

interface PanelsProps {
  slot: Slot<Section>;
  focus: Focus;
  onFocus: (focus: Focus) => void;
}

/** The section's forms, one part at a time. */
export function Panels({ slot, focus, onFocus }: PanelsProps): ReactElement {
  const Panel = PANELS[focus.part];
  const faulty = slot.problems.map(({ field }) => focusOf(field).part);
  return (
    <div className="space-y-4">
      <div role="group" aria-label="Part of the section" className="grid grid-cols-3 gap-1">
        {Object.keys(PARTS)
          .filter(isPart)
          .map((part) => (
            <Button
              key={part}
              size="sm"
              className="px-1!"
              aria-pressed={part === focus.part}
              onClick={() => onFocus({ part, index: 0 })}
            >
              {PARTS[part]}
              {faulty.includes(part) && <FaultMark />}
            </Button>
          ))}
      </div>
      <Panel slot={slot} open={focus.index} onOpen={(index) => onFocus({ ...focus, index })} />
    </div>
  );
}
