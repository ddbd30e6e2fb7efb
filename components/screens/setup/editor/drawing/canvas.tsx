"use client";

import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Maximize,
  Mountain,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { type ComponentProps, type ReactElement, useState } from "react";
import { IconButton } from "@/components/screens/setup/form/icon-button";
import type { Slot } from "@/components/screens/setup/form/slot";
import { CrossSection } from "@/components/shared/section/cross-section";
import { type Bounds, fitWindow } from "@/components/shared/section/frame";
import type { Scene } from "@/components/shared/section/scene";
import { Button } from "@/components/shared/ui/button";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { formatPlain } from "@/lib/common/format";
import type { Section } from "@/lib/monitoring/site/section";
import type { Focus } from "../draft/focus";
import { HandleLayer } from "./handle-layer";
import { type Handle, handlesOf } from "./handles";
import { centreOf, fittedView, panned, zoomed } from "./view";

interface CanvasProps {
  slot: Slot<Section>;
  focus: Focus;
  scene: Scene | null;
}

export function Canvas({ scene, ...rest }: CanvasProps): ReactElement {
  if (scene) return <Drawing scene={scene} {...rest} />;
  return (
    <EmptyState title="No ground yet" icon={<Mountain />}>
      Paste the surveyed stations and elevations under Ground, and the bank appears here.
    </EmptyState>
  );
}

function Tool(props: ComponentProps<typeof IconButton>): ReactElement {
  return <IconButton {...props} title={props.label} />;
}

function ChosenPoint({ handle, unit }: { handle: Handle; unit: string }): ReactElement {
  const { label, point, insert, remove } = handle;
  return (
    <>
      <span role="status" className="tabular-nums">
        {label}: {point.map(formatPlain).join(", ")} {unit}
      </span>
      {insert && (
        <Button size="sm" onClick={insert}>
          Add after
        </Button>
      )}
      {remove && (
        <Button size="sm" onClick={remove}>
          Remove
        </Button>
      )}
    </>
  );
}

function Drawing({ slot, focus, scene }: CanvasProps & { scene: Scene }): ReactElement {
  const topic = `${focus.part} ${focus.index}`;
  // A view that the user chose stays. One that is only held for a drag goes with what was dragged.
  const [held, setHeld] = useState<{ view: Bounds; topic?: string }>();
  const [chosen, setChosen] = useState<{ label: string; topic: string }>();
  const kept = held && (held.topic ?? topic) === topic ? held : undefined;
  const [middle] = centreOf(kept?.view ?? fitWindow({ ...scene, surfaces: [] }));
  const { guide, handles } = handlesOf(slot, focus, Math.round(middle));
  const view =
    kept?.view ??
    fittedView(
      scene,
      handles.map(({ point }) => point),
    );
  const handle = handles.find(({ label }) => chosen?.topic === topic && label === chosen.label);
  const show = (next: Bounds): void => setHeld({ view: next });

  return (
    <div className="space-y-1">
      <CrossSection {...scene} label={`Section ${slot.value.id}`} window={view} maxHeight={400}>
        {(frame) => (
          <HandleLayer
            {...{ guide, handles, frame }}
            chosen={handle?.label}
            onChoose={(label) => setChosen({ label, topic })}
            onGrab={() => setHeld(kept ?? { view, topic })}
          />
        )}
      </CrossSection>
      <div className="flex flex-wrap items-center justify-between gap-x-4 text-[0.8125rem]">
        <div className="flex min-h-10 flex-[1_1_16rem] flex-wrap items-center gap-x-2 text-muted">
          {handle && <ChosenPoint handle={handle} unit={scene.unit} />}
          {!handle && handles.length > 0 && "Drag a point, or Tab to it and use the arrow keys."}
        </div>
        <div role="group" aria-label="View" className="flex">
          <Tool
            icon={ZoomIn}
            label="Zoom in"
            onClick={() => show(zoomed(view, 1 / 1.6, handle?.point ?? centreOf(view)))}
          />
          <Tool
            icon={ZoomOut}
            label="Zoom out"
            onClick={() => show(zoomed(view, 1.6, centreOf(view)))}
          />
          <Tool icon={ArrowLeft} label="Look left" onClick={() => show(panned(view, -1, 0))} />
          <Tool icon={ArrowRight} label="Look right" onClick={() => show(panned(view, 1, 0))} />
          <Tool icon={ArrowUp} label="Look up" onClick={() => show(panned(view, 0, 1))} />
          <Tool icon={ArrowDown} label="Look down" onClick={() => show(panned(view, 0, -1))} />
          <Tool icon={Maximize} label="Fit to the view" onClick={() => setHeld(undefined)} />
        </div>
      </div>
    </div>
  );
}
