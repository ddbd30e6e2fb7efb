"use client";

import { TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export interface FailureProps {
  error: Error & { digest?: string };
}

/** Stands for a page that could not be made. */
export function Failure({ error }: FailureProps): ReactElement {
  return (
    <EmptyState
      icon={<TriangleAlert />}
      title={<h1>This page could not be shown</h1>}
      action={<Button onClick={() => location.reload()}>Try again</Button>}
    >
      Until it loads, take the state of the bank as unknown. If this goes on, ask whoever runs the
      server to check its database and its log{error.digest && ` for error ${error.digest}`}.
    </EmptyState>
  );
}
