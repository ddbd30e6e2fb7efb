import type { ReactElement } from "react";

/** Any text as a CSS string. With all else escaped, it cannot close its quotes or its element. */
function cssString(text: string): string {
  const escaped = text.replace(/[^a-z0-9]/giu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  return `"${escaped}"`;
}

/** Printed on every page, so that one on its own still says what it is. */
export function RunningFoot({ text }: { text: string }): ReactElement {
  const rule = `@page { @bottom-left { content: ${cssString(text)}; font: 8pt sans-serif } }`;
  return <style>{rule}</style>;
}
