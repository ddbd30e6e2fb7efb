import type { ReactElement } from "react";

/**
 * The mark (a bank, its river and a slip surface) and the name. The mark is that of app/icon.svg,
 * drawn in the page so that the field form has it offline.
 */
export function Logo(): ReactElement {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg aria-hidden viewBox="0 0 32 32" width={26} height={26}>
        <rect width={32} height={32} rx={7} fill="#16375a" />
        <path d="M17 19h15v6a7 7 0 0 1-7 7h-8z" fill="#5aa7e8" />
        <path d="M0 9h11l14 15h7v1a7 7 0 0 1-7 7H7a7 7 0 0 1-7-7z" fill="#e6dbc6" />
        <path d="M5.5 9c.5 11 9 19.5 19.5 15" fill="none" stroke="#16375a" strokeWidth={2.2} />
      </svg>
      Slipwatch
    </span>
  );
}
