"use client";

import { ArrowLeft } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";

interface SheetProps {
  title: string;
  onBack: () => void;
  /** Forgets what is typed, once that is confirmed. */
  onClear?: () => void;
  children: ReactNode;
}

/** A form that takes the round's place for a while. It has no address, so it needs no signal. */
export function Sheet({ title, onBack, onClear, children }: SheetProps): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  const [isAsking, setAsking] = useState(false);
  useEffect(() => heading.current?.focus(), []);

  function clear(): void {
    setAsking(false);
    onClear?.();
  }

  return (
    <div className="space-y-3">
      <div className="flex items-center gap-3">
        <Button onClick={onBack}>
          <ArrowLeft aria-hidden />
          Back
        </Button>
        <h2
          ref={heading}
          tabIndex={-1}
          className="min-w-0 flex-1 text-base font-semibold outline-none"
        >
          {title}
        </h2>
        {onClear && <Button onClick={() => setAsking(true)}>Clear</Button>}
      </div>
      {children}
      <Dialog
        open={isAsking}
        onClose={() => setAsking(false)}
        title="Start again?"
        actions={
          <>
            <Button onClick={() => setAsking(false)}>Keep</Button>
            <Button variant="danger" onClick={clear}>
              Clear everything
            </Button>
          </>
        }
      >
        What is typed here has not been saved.
      </Dialog>
    </div>
  );
}
