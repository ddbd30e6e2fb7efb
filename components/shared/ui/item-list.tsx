import type { ReactElement, ReactNode } from "react";

/** Named things with a few facts and buttons each, for a `<Card flush>`. It wraps on a phone. */
export function ItemList({ children }: { children: ReactNode }): ReactElement {
  return <ul className="divide-y border-t empty:hidden">{children}</ul>;
}

interface ItemProps {
  title: ReactNode;
  facts: readonly string[];
  /** Its buttons. */
  children?: ReactNode;
}

export function Item({ title, facts, children }: ItemProps): ReactElement {
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-[1_1_12rem] wrap-anywhere">
        <div className="font-medium">{title}</div>
        <div className="text-[0.8125rem] text-muted">{facts.join(" · ")}</div>
      </div>
      <div className="flex gap-1">{children}</div>
    </li>
  );
}
