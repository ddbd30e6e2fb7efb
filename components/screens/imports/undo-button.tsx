"use client";

import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { DialogButton, DialogForm } from "@/components/shared/forms/dialog-button";

interface UndoButtonProps {
  site: string;
  id: number;
  name: string;
  /** What it did, in words. */
  result: string;
}

export function UndoButton({ site, id, name, result }: UndoButtonProps): ReactElement {
  return (
    <DialogButton
      size="sm"
      variant="ghost"
      label="Undo"
      aria-label={`Undo ${name}`}
      title={`Undo ${name}?`}
    >
      <DialogForm
        submit="Undo the import"
        onSubmit={() => api.post("/sites/{site}/imports/{import}/undo", { site, import: id })}
      >
        <p className="text-muted">{result}</p>
        <p>
          What it added is removed, and history is assessed again. A reading stays if a later import
          also holds it, or if an engineer has corrected or excluded it. The file is kept.
        </p>
      </DialogForm>
    </DialogButton>
  );
}
