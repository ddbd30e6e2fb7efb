import type { ReactElement } from "react";
import { Missing } from "@/components/frame/missing";
import { AppShell } from "@/components/ui/app-shell";

export default function NotFound(): ReactElement {
  return (
    <AppShell>
      <Missing />
    </AppShell>
  );
}
