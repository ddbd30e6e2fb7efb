"use client";

import type { ReactElement } from "react";
import { Input } from "@/components/shared/ui/field";

/** A secret to copy. The clipboard's API is missing over plain HTTP, so it selects itself. */
export function ShownOnce({
  label,
  secret,
  hint,
}: {
  label: string;
  secret: string;
  hint: string;
}): ReactElement {
  return (
    <Input
      label={label}
      hint={`${hint} It cannot be shown again.`}
      value={secret}
      readOnly
      autoFocus
      onFocus={(event) => event.target.select()}
    />
  );
}
