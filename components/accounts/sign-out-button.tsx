"use client";

import { LogOut } from "lucide-react";
import type { ReactElement } from "react";
import { callApi } from "@/components/forms/api";
import { useRequest } from "@/components/forms/use-request";
import { forgetForms } from "@/components/round/device/offline";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";

export function SignOutButton(): ReactElement {
  const { pending, error, send } = useRequest();
  async function signOut(): Promise<void> {
    await callApi("DELETE", "/session");
    await forgetForms();
    // A full load drops the private pages that the router has cached.
    location.assign("/");
  }
  return (
    <>
      {error && <Notice tone="error">{error.message}</Notice>}
      <Button disabled={pending} onClick={() => send(signOut)}>
        <LogOut aria-hidden />
        Sign out
      </Button>
    </>
  );
}
