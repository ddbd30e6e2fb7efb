import { Redo2, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { redo, undo } from "./history";
import type { SectionDraft } from "./use-section-draft";

export function Toolbar({
  draft,
  onSave,
}: {
  draft: SectionDraft;
  onSave: () => void;
}): ReactElement {
  const { history, change, unsaved, original } = draft;
  const { id, name } = history.present;
  return (
    <div className="sticky top-0 z-10 -mt-2 mb-1 flex items-center gap-1 bg-canvas py-2">
      <div className="mr-auto flex min-w-0 flex-wrap items-baseline gap-x-3">
        <h2 className="max-w-full truncate text-base font-semibold tracking-tight">
          Section {id}
          {name && `: ${name}`}
        </h2>
        <span role="status" className="text-[0.8125rem] text-muted">
          {unsaved ? "Unsaved changes" : original ? "Saved" : "New"}
        </span>
      </div>
      <Button
        variant="ghost"
        size="icon"
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        disabled={history.past.length === 0}
        onClick={() => change(undo)}
      >
        <Undo2 aria-hidden />
      </Button>
      <Button
        variant="ghost"
        size="icon"
        aria-label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        disabled={history.future.length === 0}
        onClick={() => change(redo)}
      >
        <Redo2 aria-hidden />
      </Button>
      <Button variant="primary" disabled={!original && !unsaved} onClick={onSave}>
        Save…
      </Button>
    </div>
  );
}
