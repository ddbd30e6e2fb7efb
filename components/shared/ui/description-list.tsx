import type { ReactElement, ReactNode } from "react";

interface DescriptionListProps {
  items: readonly { term: string; value: ReactNode }[];
  /** "rows" puts each value beside its term; "grid" puts it below, in as many columns as fit. */
  layout?: keyof typeof LAYOUTS;
}

const LAYOUTS = {
  rows: {
    list: "divide-y",
    item: "grid grid-cols-[2fr_3fr] gap-4 py-2 first:pt-0 last:pb-0",
    term: "min-w-0 text-muted",
  },
  grid: {
    list: "grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-4",
    item: "min-w-0",
    term: "mb-0.5 text-xs text-muted",
  },
};

/** Named facts about one thing. */
export function DescriptionList({ items, layout = "rows" }: DescriptionListProps): ReactElement {
  const classes = LAYOUTS[layout];
  return (
    <dl className={classes.list}>
      {items.map(({ term, value }, index) => (
        <div key={index} className={classes.item}>
          <dt className={classes.term}>{term}</dt>
          <dd className="min-w-0 tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
