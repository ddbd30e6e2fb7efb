import { clsx } from "clsx";
import type { ComponentProps, ReactElement, ReactNode } from "react";

interface TableProps {
  /** Names the table for screen readers. */
  label: string;
  /** For the scrolling box: with `max-h-96`, say, the rows scroll under a fixed head. */
  className?: string;
  /** Plain `<thead>`, `<tbody>` and `<tr>`, holding `Th` and `Td`. */
  children: ReactNode;
}

/** A table that scrolls inside itself, by keyboard too. It suits a `<Card flush>`. */
export function Table({ label, className, children }: TableProps): ReactElement {
  return (
    <div
      role="region"
      aria-label={label}
      tabIndex={0}
      className={clsx(
        "relative max-w-full overflow-auto fade-overflow -outline-offset-2 print:max-h-none print:overflow-visible",
        className,
      )}
    >
      <table className="w-full border-collapse [&_tbody_tr]:border-t">{children}</table>
    </div>
  );
}

interface CellLook {
  /** Aligns the cell to the right, with digits of equal width. */
  numeric?: boolean;
}

const CELL = "px-3 first:pl-4 last:pr-4 sm:first:pl-5 sm:last:pr-5 print:px-1.5";

/** A column's heading, or a row's with `scope="row"`. Put the unit here, not in each cell. */
export function Th({
  numeric,
  scope = "col",
  className,
  ...rest
}: CellLook & ComponentProps<"th">): ReactElement {
  return (
    <th
      scope={scope}
      className={clsx(
        CELL,
        "font-medium sm:whitespace-nowrap print:static print:whitespace-normal",
        scope === "row"
          ? "py-2.5"
          : "sticky top-0 z-1 bg-sunken py-2 align-bottom text-xs text-muted",
        numeric ? "text-right" : "text-left",
        className,
      )}
      {...rest}
    />
  );
}

export function Td({ numeric, className, ...rest }: CellLook & ComponentProps<"td">): ReactElement {
  return (
    <td
      className={clsx(
        CELL,
        "py-2.5",
        numeric && "text-right whitespace-nowrap tabular-nums",
        className,
      )}
      {...rest}
    />
  );
}
