"use client";

import { Plus, Trash2 } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Badge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import { GroupError } from "./fields";
import { IconButton } from "./icon-button";
import { at, hasProblems, type Slot } from "./slot";

interface DisclosureProps {
  title: string;
  /** What it holds. It starts open if any is set, and opens itself if any is at fault. */
  slots: Slot<unknown>[];
  children: ReactNode;
}

/** Settings that most people never need. */
export function Disclosure({ title, slots, children }: DisclosureProps): ReactElement {
  const isSet = slots.some(({ value }) => value !== undefined);
  const [open, setOpen] = useState(isSet);
  if (!open && slots.some(hasProblems)) setOpen(true);
  return (
    <details
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
      className="border-t pt-2"
    >
      <summary className="py-1 font-medium pointer-coarse:py-2.5">
        {title} {isSet && !open && <Badge>In use</Badge>}
      </summary>
      <div className="space-y-3 pt-2">{children}</div>
    </details>
  );
}

interface ListFieldProps<T> {
  slot: Slot<T[]>;
  /** What one item is called: "calibration". */
  noun: string;
  hint?: ReactNode;
  create: () => NoInfer<T>;
  children: (item: Slot<T>) => ReactNode;
}

/** A short list of groups, all of them open. */
export function ListField<T>({
  slot,
  noun,
  hint,
  create,
  children,
}: ListFieldProps<T>): ReactElement {
  return (
    <div className="space-y-3">
      {hint && <p className="text-[0.8125rem] text-muted">{hint}</p>}
      {slot.value.map((_, i) => (
        <fieldset key={i} className="relative min-w-0 rounded-lg border p-3">
          <legend className="float-left mb-3 font-semibold first-letter:uppercase">
            {noun} {i + 1}
          </legend>
          <div className="clear-both space-y-3">
            {children(at(slot, i))}
            <GroupError slot={at(slot, i)} />
          </div>
          <IconButton
            icon={Trash2}
            label={`Remove ${noun} ${i + 1}`}
            className="absolute top-1 right-1"
            onClick={() => slot.set(slot.value.toSpliced(i, 1))}
          />
        </fieldset>
      ))}
      <GroupError slot={slot} />
      <Button size="sm" onClick={() => slot.set([...slot.value, create()])}>
        <Plus aria-hidden /> Add {noun}
      </Button>
    </div>
  );
}
