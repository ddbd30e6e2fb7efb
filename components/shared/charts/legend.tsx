import { clsx } from "clsx";
import type { ReactElement, ReactNode } from "react";
import { SURFACE } from "./colors";

type SwatchShape = "line" | "dashed" | "dotted" | "fill" | "band" | "dot" | "ring" | "cross";

export interface LegendEntry {
  label: string;
  color: string;
  shape: SwatchShape;
  /** Follows the label, as a value under the cursor does. A saved image leaves it out. */
  value?: ReactNode;
  /** Makes the label a switch for its series. */
  toggle?: { on: boolean; flip: () => void };
}

export const DASHES = { dashed: "5 3", dotted: "1 3.5" } as const;

function swatch({ shape, color }: LegendEntry): ReactElement {
  switch (shape) {
    case "fill":
      return <rect x={2} y={1} width={12} height={10} rx={2} fill={color} stroke="#8886" />;
    case "band":
      return (
        <>
          <rect x={1} y={2} width={14} height={8} fill={color} opacity={0.2} />
          <path d="M1 2h14" stroke={color} strokeWidth={1.5} />
        </>
      );
    case "dot":
      return <circle cx={8} cy={6} r={3.5} fill={color} />;
    case "ring":
      return <circle cx={8} cy={6} r={3} fill={SURFACE} stroke={color} strokeWidth={1.5} />;
    case "cross":
      return <path d="M5 3l6 6m0-6l-6 6" stroke={color} strokeWidth={1.5} />;
    default:
      return (
        <path
          d="M1 6h14"
          stroke={color}
          strokeWidth={2}
          strokeLinecap={shape === "dashed" ? "butt" : "round"}
          strokeDasharray={shape === "line" ? undefined : DASHES[shape]}
        />
      );
  }
}

function Entry({ entry }: { entry: LegendEntry }): ReactElement {
  const { label, value, toggle } = entry;
  const isOff = toggle?.on === false;
  return (
    <li
      data-legend={isOff ? undefined : label}
      className={clsx("flex min-w-0 gap-1.5", isOff && "print:hidden")}
    >
      <svg
        aria-hidden
        width={16}
        height={12}
        className={clsx("mt-0.5 shrink-0", isOff && "opacity-30")}
      >
        {swatch(entry)}
      </svg>
      {toggle ? (
        <button
          type="button"
          aria-pressed={toggle.on}
          title={toggle.on ? "Hide" : "Show"}
          onClick={toggle.flip}
          className={clsx(
            "min-w-0 rounded-sm text-left hover:text-ink",
            isOff && "underline decoration-dotted underline-offset-2",
          )}
        >
          {label}
        </button>
      ) : (
        <span className="min-w-0">{label}</span>
      )}
      {value}
    </li>
  );
}

/** The key to a chart or a section. `data-legend` is how a saved image finds its entries. */
export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <ul className="flex flex-wrap gap-x-3.5 gap-y-0.5 text-xs text-muted">
      {entries.map((entry, index) => (
        <Entry key={index} entry={entry} />
      ))}
    </ul>
  );
}
