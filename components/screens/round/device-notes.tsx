"use client";

import { CloudCheck, CloudDownload } from "lucide-react";
import type { ReactElement } from "react";
import { CLOCK_TOLERANCE } from "@/components/shared/device/clock";
import { drafts } from "@/components/shared/device/drafts";
import { useOfflineCopy } from "@/components/shared/device/offline";
import { Notice } from "@/components/shared/ui/notice";
import { formatDuration } from "@/lib/common/format";
import type { Round } from "@/lib/services/rounds/round";

const NO_COPY = {
  insecure: "Over plain HTTP, this form cannot be opened or reloaded without a signal.",
  failed: "This browser has no copy of the form to open without a signal.",
};

/** What this device can and cannot do away from the server. */
export function DeviceNotes(props: { round: Round; correction: number }): ReactElement {
  const { round, correction } = props;
  const copy = useOfflineCopy(round.site, JSON.stringify(round.stops));
  const Icon = copy === "ready" ? CloudCheck : CloudDownload;
  return (
    <>
      {copy === "ready" || copy === "saving" ? (
        <p className="flex items-center gap-2 px-1 text-[0.8125rem] text-muted">
          <Icon aria-hidden className="size-4" />
          {copy === "ready" ? "Ready to work without a signal" : "Saving an offline copy…"}
        </p>
      ) : (
        <Notice>{NO_COPY[copy]} Keep it open: what you save waits here and is sent later.</Notice>
      )}
      {drafts.isVolatile() && (
        <Notice tone="warning">
          The browser's storage is full or turned off, so a reload loses what is typed.
        </Notice>
      )}
      {Math.abs(correction) > CLOCK_TOLERANCE && (
        <Notice>
          This device's clock is {formatDuration(correction)} {correction > 0 ? "slow" : "fast"}.
          The form allows for that.
        </Notice>
      )}
    </>
  );
}
