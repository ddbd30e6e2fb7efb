"use client";

import { TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { api } from "@/components/shared/api/client";
import { usePoll } from "@/components/shared/api/use-poll";
import { Button } from "@/components/shared/ui/button";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { SECOND } from "@/lib/common/time";

const RETRY_EVERY = 30 * SECOND;

export interface FailureProps {
  error: Error & { digest?: string };
}

/** Stands for a page that could not be made. It tries again by itself, for a screen on a wall. */
export function Failure({ error }: FailureProps): ReactElement {
  // Without the server, a reload would end on the browser's own error page, which never retries.
  usePoll({
    every: RETRY_EVERY,
    whileHidden: true,
    ask: (signal) => api.get("/pulse", { signal }),
    onAnswer: () => location.reload(),
  });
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
