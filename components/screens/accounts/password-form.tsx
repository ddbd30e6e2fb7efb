"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Input } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { NewPasswordInput } from "./new-password-input";

export function PasswordForm(): ReactElement {
  const [isChanged, setIsChanged] = useState(false);
  async function change(
    { current, password }: Record<string, string>,
    form: HTMLFormElement,
  ): Promise<void> {
    setIsChanged(false);
    await api.put("/account/password", { body: { current, password } });
    form.reset();
    setIsChanged(true);
  }
  return (
    <RequestForm submit="Change password" onSubmit={change}>
      <Input
        label="Current password"
        name="current"
        type="password"
        autoComplete="current-password"
        required
      />
      <NewPasswordInput label="New password" />
      {isChanged && <Notice tone="success">Changed. Your other devices are signed out.</Notice>}
    </RequestForm>
  );
}
