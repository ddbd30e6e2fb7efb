import { clsx } from "clsx";
import type { ComponentProps, ReactElement, ReactNode } from "react";

interface CardProps extends Omit<ComponentProps<"section">, "title"> {
  title?: ReactNode;
  description?: ReactNode;
  /** Buttons or badges beside the title. */
  actions?: ReactNode;
  /** Lets the content, such as a table, run to the card's edges. */
  flush?: boolean;
}

/** A panel of a page, with an optional `<h2>` title. */
export function Card({
  title,
  description,
  actions,
  flush = false,
  className,
  children,
  ...rest
}: CardProps): ReactElement {
  const hasHeader = Boolean(title || actions);
  return (
    <section className={clsx("min-w-0 rounded-xl border bg-surface", className)} {...rest}>
      {hasHeader && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 pt-4 pb-3 sm:px-5">
          <div className={clsx("min-w-0 grow", description ? "basis-56" : "basis-40")}>
            {title && <h2 className="text-[0.9375rem] font-semibold tracking-tight">{title}</h2>}
            {description && <div className="mt-0.5 text-[0.8125rem] text-muted">{description}</div>}
          </div>
          {actions && <div className="flex min-w-0 flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      <div
        className={clsx(
          flush ? "overflow-clip rounded-b-xl" : "p-4 sm:p-5",
          hasHeader ? "pt-0 sm:pt-0" : "rounded-t-xl",
        )}
      >
        {children}
      </div>
    </section>
  );
}
