import { Redo2, Undo2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "@/components/screens/setup/form/icon-button";
import { Button } from "@/components/shared/ui/button";
import { redo, undo } from "./draft/history";
import type { SectionDraft } from "./draft/use-section-draft";

interface ToolbarProps {
  draft: SectionDraft;
  /** The previewed factor of safety, which is then in sight wherever the page is scrolled. */
  figure: ReactNode;
  onSave: () => void;
}

export function Toolbar({ draft, figure, onSave }: ToolbarProps): ReactElement {
  const { history, change, unsaved, original } = draft;
  const { id, name } = history.present;
  return (
    <div className="sticky top-0 z-10 -mt-2 mb-1 flex items-center gap-x-1 bg-canvas py-2 max-md:flex-wrap">
      <div className="flex min-w-0 flex-1 flex-col gap-x-3 sm:flex-row sm:items-baseline">
        <h2 className="max-w-full truncate text-base font-semibold tracking-tight">
          Section {id}
          {name && `: ${name}`}
        </h2>
        <span role="status" className="text-[0.8125rem] text-muted">
          {unsaved ? "Unsaved" : original ? "Saved" : "New"}
        </span>
      </div>
      <div className="flex h-7 min-w-0 items-center gap-2 max-md:order-last max-md:w-full md:mx-3 md:max-w-[55%]">
        {figure}
      </div>
      <IconButton
        icon={Undo2}
        label="Undo"
        title="Undo (Ctrl+Z)"
        disabled={history.past.length === 0}
        onClick={() => change(undo)}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        disabled={history.future.length === 0}
        onClick={() => change(redo)}
      />
      <Button variant="primary" disabled={!original && !unsaved} onClick={onSave}>
        Save…
      </Button>
    </div>
  );
}
