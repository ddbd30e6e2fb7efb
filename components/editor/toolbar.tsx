import { Redo2, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { formatFactor } from "@/lib/common/format";
import { redo, undo } from "./history";
import type { LiveFactor } from "./live/use-live";
import type { SectionDraft } from "./use-section-draft";

interface ToolbarProps {
  draft: SectionDraft;
  factors: readonly LiveFactor[];
  isTrial: boolean;
  onSave: () => void;
}

/** It stays in sight, so it repeats the lowest factor for a phone on which the drawing does not. */
export function Toolbar({ draft, factors, isTrial, onSave }: ToolbarProps): ReactElement {
  const lowest = Math.min(...factors.map(({ answer }) => answer?.factorOfSafety ?? NaN));
  const { history, change, unsaved, original } = draft;
  const { id, name } = history.present;
  return (
    <div className="sticky top-0 z-10 -mt-2 mb-1 flex items-center gap-1 bg-canvas py-2">
      <div className="mr-auto flex min-w-0 flex-col gap-x-3 sm:flex-row sm:items-baseline">
        <h2 className="max-w-full truncate text-base font-semibold tracking-tight">
          Section {id}
          {name && `: ${name}`}
        </h2>
        <div className="text-[0.8125rem] text-muted tabular-nums">
          <span role="status">{unsaved ? "Unsaved" : original ? "Saved" : "New"}</span>
          <span className="lg:hidden">
            {" "}
            · {isTrial ? "trial" : "factor"} {formatFactor(lowest, 3)}
          </span>
        </div>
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
