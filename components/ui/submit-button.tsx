"use client";

import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { useFormStatus } from "react-dom";
import { Button } from "./button";

/** Submits its form, and cannot be pressed again while the form's action runs. */
export function SubmitButton({
  children,
  disabled,
  ...rest
}: ComponentProps<typeof Button>): ReactElement {
  const { pending } = useFormStatus();
  return (
    <Button type="submit" variant="primary" disabled={disabled || pending} {...rest}>
      {pending && <LoaderCircle aria-hidden className="motion-safe:animate-spin" />}
      {children}
    </Button>
  );
}
