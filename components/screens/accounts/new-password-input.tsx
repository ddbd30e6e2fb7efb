import type { ReactElement } from "react";
import { Input } from "@/components/shared/ui/field";

export function NewPasswordInput({ label }: { label: string }): ReactElement {
  return (
    <Input
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
      minLength={10}
      maxLength={128}
      required
    />
  );
}
