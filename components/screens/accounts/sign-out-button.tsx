"use client";

import { LogOut } from "lucide-react";
import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { deleteOfflineCopies } from "@/components/shared/device/offline";
import { Button } from "@/components/shared/ui/button";
import { Notice } from "@/components/shared/ui/notice";

export function SignOutButton(): ReactElement {
  const { pending, error, send } = useRequest();
  async function signOut(): Promise<void> {
    await api.delete("/session");
    await deleteOfflineCopies();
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
