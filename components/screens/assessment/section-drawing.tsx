"use client";

import { type ReactElement, useEffect, useState } from "react";
import { Figure, type Provenance } from "@/components/shared/charts/figure";
import { CrossSection } from "@/components/shared/section/cross-section";
import type { Scene } from "@/components/shared/section/scene";
import { Checkbox } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import {
  analyzeIn,
  createEngineWorker,
  type EngineAnswer,
} from "@/components/shared/workers/engine";
import type { Engine } from "@/components/shared/workers/engine.worker";
import { useWorker } from "@/components/shared/workers/use-worker";
import type { Model } from "@/lib/analysis/stability";
import { formatCount } from "@/lib/common/format";

interface SectionDrawingProps extends Provenance {
  title: string;
  detail: string;
  scene: Scene;
  /** The search to run again, for its contours and warnings; null for a given surface. */
  search: Model | null;
}

/** A search can take seconds, which neither the server nor the page should wait for. */
function useSearch(search: Model | null): EngineAnswer | undefined {
  const engine = useWorker<Engine>(createEngineWorker);
  // As text, it stays the same through a refresh that changes nothing.
  const text = search && JSON.stringify(search);
  const [answer, setAnswer] = useState<{ text: string; result: EngineAnswer }>();
  useEffect(() => {
    if (text) void analyzeIn(engine, text).then((result) => setAnswer({ text, result }));
    return () => engine.stop();
  }, [engine, text]);
  return answer?.text === text ? answer.result : undefined;
}

/** An assessment's section, with its slices, its line of thrust and the contours of its search. */
export function SectionDrawing({ scene, search, ...figure }: SectionDrawingProps): ReactElement {
  const result = useSearch(search);
  const solution = result?.factorOfSafety == null ? undefined : result;
  const [showsContours, setShowsContours] = useState(true);
  return (
    <div className="space-y-3">
      <Figure {...figure}>
        <CrossSection
          {...scene}
          label={figure.title}
          grid={showsContours ? solution?.grid : undefined}
          maxHeight={560}
        />
      </Figure>
      {search && (
        <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-4 text-[0.8125rem]">
          <p role="status" className="text-muted">
            {!result && "Running the search again…"}
            {result && !solution && "The search could not be run again in this browser."}
            {solution && `The search tried ${formatCount(solution.trials ?? 0, "surface")}.`}
          </p>
          {solution?.grid && (
            <Checkbox
              label="Search contours"
              checked={showsContours}
              onChange={({ target }) => setShowsContours(target.checked)}
            />
          )}
        </div>
      )}
      {solution && solution.warnings.length > 0 && <Warnings warnings={solution.warnings} />}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): ReactElement {
  return (
    <Notice title="Warnings from the engine">
      <ul className="list-disc pl-4">
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </Notice>
  );
}
