"use client";

import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Input } from "@/components/shared/ui/field";
import { NewPasswordInput } from "./new-password-input";

export function JoinForm({ code, email }: { code: string; email: string | null }): ReactElement {
  return (
    <RequestForm
      submit="Create account"
      onSubmit={({ name, email, password }) =>
        api.post("/join", { body: { name, email, password, code } })
      }
    >
      <Input
        label="Name"
        name="name"
        autoComplete="name"
        hint="It is recorded with what you enter and acknowledge."
        required
      />
      <Input
        label="Email address"
        name="email"
        type="email"
        autoComplete="username"
        defaultValue={email ?? ""}
        readOnly={email !== null}
        required
      />
      <NewPasswordInput label="Password" />
    </RequestForm>
  );
}
