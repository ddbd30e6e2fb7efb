"use client";

import { clsx } from "clsx";
import { ChevronRight, CircleAlert, Plus, Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { GroupError } from "@/components/screens/setup/form/fields";
import { IconButton } from "@/components/screens/setup/form/icon-button";
import { at, hasProblems, type Slot } from "@/components/screens/setup/form/slot";
import { Button } from "@/components/shared/ui/button";
import type { Section } from "@/lib/monitoring/site/section";

/** What every part's form is handed. */
export interface PanelProps {
  slot: Slot<Section>;
  /** Which of its items is open, and so has its points on the drawing. */
  open: number;
  onOpen: (index: number) => void;
}

export function FaultMark(): ReactElement {
  return (
    <CircleAlert
      role="img"
      aria-label="needs attention"
      className="size-3.5! shrink-0 text-alarm"
    />
  );
}

interface FoldProps extends Omit<PanelProps, "slot"> {
  index: number;
  title: ReactNode;
  slot: Slot<unknown>;
  action?: ReactNode;
  children: ReactNode;
}

export function Fold({
  index,
  title,
  slot,
  action,
  open,
  onOpen,
  children,
}: FoldProps): ReactElement {
  const isOpen = open === index;
  return (
    <div className={clsx("rounded-lg border", isOpen && "border-accent/40")}>
      <div className="flex items-center pr-1">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => onOpen(isOpen ? -1 : index)}
          className="flex min-h-10 min-w-0 flex-1 items-center gap-1.5 rounded-lg px-2.5 text-left font-semibold -outline-offset-2 pointer-coarse:min-h-11"
        >
          <ChevronRight
            aria-hidden
            className={clsx("size-4 shrink-0 text-muted", isOpen && "rotate-90")}
          />
          <span className="truncate">{title}</span>
          {hasProblems(slot) && <FaultMark />}
        </button>
        {action}
      </div>
      {isOpen && <div className="space-y-3 px-2.5 pb-3">{children}</div>}
    </div>
  );
}

interface AccordionProps<T> extends Omit<PanelProps, "slot"> {
  list: Slot<T[]>;
  noun: string;
  fewest?: number;
  titleOf: (item: T, index: number) => string;
  /** A new item goes after the open one, or at the end. */
  create: (index: number) => NoInfer<T>;
  children: (item: Slot<T>, index: number) => ReactNode;
}

/** A list with one item open at a time. */
export function Accordion<T>(props: AccordionProps<T>): ReactElement {
  const { list, noun, fewest = 0, titleOf, create, open, onOpen, children } = props;
  const items = list.value;

  function add(): void {
    const index = open in items ? open + 1 : items.length;
    list.set(items.toSpliced(index, 0, create(index)));
    onOpen(index);
  }

  const removal = (i: number): ReactElement => (
    <IconButton
      icon={Trash2}
      label={`Remove ${titleOf(items[i], i)}`}
      onClick={() => list.set(items.toSpliced(i, 1))}
    />
  );
  return (
    <div className="space-y-2">
      {items.map((item, i) => (
        <Fold
          key={i}
          index={i}
          title={titleOf(item, i)}
          slot={at(list, i)}
          action={items.length > fewest && removal(i)}
          {...{ open, onOpen }}
        >
          <GroupError slot={at(list, i)} />
          {children(at(list, i), i)}
        </Fold>
      ))}
      <GroupError slot={list} />
      <Button size="sm" onClick={add}>
        <Plus aria-hidden /> Add {noun}
      </Button>
    </div>
  );
}
