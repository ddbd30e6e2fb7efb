import { clsx } from "clsx";
import type { ReactElement } from "react";

interface ProgressProps {
  label: string;
  /** From 0 to 1. Leave it out while the length of the work is not known. */
  fraction?: number;
}

/** A labelled progress bar. */
export function Progress({ label, fraction }: ProgressProps): ReactElement {
  const percent =
    fraction !== undefined && Number.isFinite(fraction)
      ? Math.floor(100 * Math.min(1, Math.max(0, fraction)))
      : undefined;
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div className="mb-1.5 flex justify-between gap-3 text-[0.8125rem] text-muted">
        <span>{label}</span>
        {percent !== undefined && <span className="tabular-nums">{percent}%</span>}
      </div>
      <div className="h-1.5 overflow-hidden rounded-full bg-line">
        <div
          className={clsx(
            "h-full rounded-full transition-[width]",
            percent === undefined ? "bg-accent/40 motion-safe:animate-pulse" : "bg-accent",
          )}
          style={{ width: `${percent ?? 100}%` }}
        />
      </div>
    </div>
  );
}
