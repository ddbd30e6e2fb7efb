import { MapPinOff } from "lucide-react";
import type { ReactElement } from "react";
import { LinkButton } from "@/components/shared/ui/button";
import { EmptyState } from "@/components/shared/ui/empty-state";

/** What does not exist and what the visitor may not see read alike. */
export function Missing(): ReactElement {
  return (
    <EmptyState
      icon={<MapPinOff />}
      title={<h1>There is no such page</h1>}
      action={<LinkButton href="/">Go to the overview</LinkButton>}
    >
      It may have been removed, or your account may not have access to it.
    </EmptyState>
  );
}
