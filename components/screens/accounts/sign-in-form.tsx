"use client";

import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Input } from "@/components/shared/ui/field";

/** Its page sends on whoever is signed in, so the refresh that follows success is enough. */
export function SignInForm(): ReactElement {
  return (
    <RequestForm
      submit="Sign in"
      onSubmit={({ email, password }) => api.post("/session", { body: { email, password } })}
    >
      <Input label="Email address" name="email" type="email" autoComplete="username" required />
      <Input
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
    </RequestForm>
  );
}
