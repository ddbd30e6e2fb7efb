import type { ReactElement } from "react";
import { Missing } from "@/components/shared/frame/missing";
import { AppShell } from "@/components/shared/ui/app-shell";

export default function NotFound(): ReactElement {
  return (
    <AppShell>
      <Missing />
    </AppShell>
  );
}
