import { clsx } from "clsx";
import type { ReactElement, ReactNode } from "react";

interface BigFigureProps {
  label: ReactNode;
  /** Already formatted, as by `formatFactor`. */
  value: ReactNode;
  unit?: string;
  /** Usually an `<Age>`. */
  age?: ReactNode;
  /** Status and marks, beside the value. */
  badges?: ReactNode;
  /** A few words of explanation: the trend, or why there is no value. */
  note?: ReactNode;
  size?: "md" | "lg";
}

/** A headline number with its unit and its age. */
export function BigFigure({
  label,
  value,
  unit,
  age,
  badges,
  note,
  size = "md",
}: BigFigureProps): ReactElement {
  return (
    <div className="min-w-0">
      <div className="text-[0.8125rem] font-medium text-muted">{label}</div>
      <div className="mt-0.5 flex flex-wrap items-center gap-x-2.5 gap-y-1">
        <span
          className={clsx(
            "font-semibold tracking-tight tabular-nums",
            size === "lg" ? "text-5xl" : "text-2xl",
          )}
        >
          {value}
          {unit && <span className="text-sm font-medium tracking-normal text-muted"> {unit}</span>}
        </span>
        {badges}
      </div>
      {(age || note) && (
        <div className="mt-1 text-xs text-muted">
          {age}
          {age && note ? " · " : null}
          {note}
        </div>
      )}
    </div>
  );
}
