import { clsx } from "clsx";
import { ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Link } from "./link";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  /** The pages above this one, outermost first. */
  breadcrumbs?: readonly { href: string; label: string }[];
  /** Status and marks, beside the title. */
  badges?: ReactNode;
  /** Makes the title an `<h2>`, for a page under a site's heading. */
  nested?: boolean;
  actions?: ReactNode;
}

/** The top of a page, with its only `<h1>`. It has no margin: space pages with `space-y-5`. */
export function PageHeader({
  title,
  description,
  breadcrumbs,
  badges,
  actions,
  nested = false,
}: PageHeaderProps): ReactElement {
  const Heading = nested ? "h2" : "h1";
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-[1_1_16rem]">
        {breadcrumbs && (
          <nav aria-label="Breadcrumb" className="flex flex-wrap gap-x-1 text-muted print:hidden">
            {breadcrumbs.map(({ href, label }) => (
              <span key={href} className="flex min-w-0 items-center gap-1">
                <Link href={href} className="truncate py-0.5 hover:text-ink hover:underline">
                  {label}
                </Link>
                <ChevronRight aria-hidden className="size-3.5 shrink-0" />
              </span>
            ))}
          </nav>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5">
          <Heading
            className={clsx(
              "min-w-0 font-semibold tracking-tight",
              nested ? "text-lg" : "text-xl sm:text-2xl",
            )}
          >
            {title}
          </Heading>
          {badges}
        </div>
        {description && <div className="mt-1 max-w-3xl text-muted">{description}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </div>
  );
}
