"use client";

import type { ReactElement } from "react";
import { Failure, type FailureProps } from "@/components/shared/frame/failure";
import { AppShell } from "@/components/shared/ui/app-shell";

/** For when the frame itself fails, as it does without a database. */
export default function FrameError({ error }: FailureProps): ReactElement {
  return (
    <AppShell>
      <Failure error={error} />
    </AppShell>
  );
}
