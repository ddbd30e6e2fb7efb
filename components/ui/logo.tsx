import type { ReactElement } from "react";

/** The mark (a bank, its river and a slip surface) and the name. */
export function Logo(): ReactElement {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <img src="/icon.svg" alt="" width={26} height={26} />
      Slipwatch
    </span>
  );
}
