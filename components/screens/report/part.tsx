import type { ReactElement, ReactNode } from "react";

/** A headed part of the report. Its tables run to the margins, as its text does. */
export function Part({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="space-y-4 [&_:is(td,th)]:px-2! [&_td]:py-1.5 [&_table]:text-[0.8125rem]">
      <h3 className="border-b border-ink/70 pb-1.5 text-base font-semibold tracking-tight">
        {title}
      </h3>
      {children}
    </section>
  );
}

export function Points({ items }: { items: readonly string[] }): ReactElement {
  return (
    <ul className="list-disc space-y-1 pl-5 text-[0.8125rem]">
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}
