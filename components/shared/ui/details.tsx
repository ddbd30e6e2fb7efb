import type { ReactElement, ReactNode } from "react";

/** The small print of a list's item, folded away under a few words. */
export function Details(props: { summary: ReactNode; children: ReactNode }): ReactElement {
  return (
    <details className="text-[0.8125rem]">
      <summary className="w-fit py-0.5 text-muted hover:text-ink pointer-coarse:py-2">
        {props.summary}
      </summary>
      <div className="mt-1 ml-1.5 border-l pl-3">{props.children}</div>
    </details>
  );
}
