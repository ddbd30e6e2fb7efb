"use client";

import { clsx } from "clsx";
import { X } from "lucide-react";
import {
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import { Button } from "./button";

interface DialogProps {
  open: boolean;
  /** Called for Escape and the close button. A click outside does not close it, or lose a form. */
  onClose: () => void;
  title: ReactNode;
  /** Buttons for the foot, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  /** Mounted only while open, so a form starts afresh each time. */
  children: ReactNode;
}

/** A modal on the native `<dialog>`, which holds the focus and gives it back. */
export function Dialog({
  open,
  onClose,
  title,
  actions,
  wide = false,
  children,
}: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useEffect(() => {
    if (open) dialog.current?.showModal();
    else dialog.current?.close();
  }, [open]);
  // Only closing the element gives the focus back, so it is closed before it is removed.
  useLayoutEffect(() => {
    const element = dialog.current;
    return () => element?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={(event) => {
        // React bubbles this event, so a dialog inside this one would close both.
        if (open && event.target === event.currentTarget && !event.currentTarget.open) onClose();
      }}
      className={clsx(
        "m-auto w-[calc(100%-1.5rem)] rounded-xl border bg-surface text-left text-sm font-normal whitespace-normal text-ink shadow-2xl backdrop:bg-[#0d1117]/60",
        wide ? "max-w-3xl" : "max-w-lg",
      )}
    >
      {open && (
        <div className="relative grid grid-cols-1 gap-4 p-5">
          <h2 id={titleId} className="pr-9 text-base font-semibold tracking-tight">
            {title}
          </h2>
          <div>{children}</div>
          {actions && <div className="flex flex-wrap justify-end gap-2">{actions}</div>}
          <div className="absolute top-3.5 right-3.5">
            <Button variant="ghost" size="icon" aria-label="Close" onClick={onClose}>
              <X aria-hidden />
            </Button>
          </div>
        </div>
      )}
    </dialog>
  );
}
