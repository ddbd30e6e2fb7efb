"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { Button } from "@/components/shared/ui/button";

interface UndoButtonProps {
  site: string;
  id: number;
  name: string;
  /** What it did, in words. */
  result: string;
}

export function UndoButton({ site, id, name, result }: UndoButtonProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button size="sm" variant="ghost" aria-label={`Undo ${name}`} onClick={() => setOpen(true)}>
        Undo
      </Button>
      {open && (
        <FormDialog
          title={`Undo ${name}?`}
          submit="Undo the import"
          onSubmit={() => api.post("/sites/{site}/imports/{import}/undo", { site, import: id })}
          onClose={() => setOpen(false)}
        >
          <p className="text-muted">{result}</p>
          <p>
            What it added is removed, and history is assessed again. A reading stays if a later
            import also holds it, or if an engineer has corrected or excluded it. The file is kept.
          </p>
        </FormDialog>
      )}
    </>
  );
}
