import type { ReactElement, ReactNode } from "react";

interface EmptyStateProps {
  title: ReactNode;
  /** What to do next, in a sentence. */
  children: ReactNode;
  /** A lucide icon, such as `<Waves />`. */
  icon?: ReactNode;
  /** The button that does it. */
  action?: ReactNode;
}

/** Stands where a list or a chart has nothing to show yet. */
export function EmptyState({ title, children, icon, action }: EmptyStateProps): ReactElement {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-4 py-10 text-center">
      {icon && (
        <div aria-hidden className="mb-3 rounded-full bg-sunken p-3 text-muted [&>svg]:size-5">
          {icon}
        </div>
      )}
      <div className="font-semibold">{title}</div>
      <div className="mt-1 text-muted">{children}</div>
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
