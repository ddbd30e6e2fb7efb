"use client";

import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useTransition } from "react";
import { api } from "@/components/shared/api/client";
import { usePoll } from "@/components/shared/api/use-poll";
import { Notice } from "@/components/shared/ui/notice";
import { MINUTE, SECOND } from "@/lib/common/time";
import type { Pulse } from "@/lib/services/reports/pulse";

const POLL_EVERY = 2 * SECOND;
/** One lost request on a bank is no news. */
const FAILURES_TO_TELL = 3;
/** On a bank's signal, every refresh risks a reload in the middle of a number. */
const WHILE_LOGGING = 4 * MINUTE;

const SITE_FAULTS = ["failingChecks", "failingRepairs", "unheardAlerts"] as const;

/** How old a page may be: ages tick on, and other sites matter only through their alerts. */
function maxAge(shown: Pulse, latest: Pulse, site: string | undefined): number {
  if (shown.workerRunning !== latest.workerRunning) return 0;
  if (shown.failingRecipients !== latest.failingRecipients) return 0;
  if (SITE_FAULTS.some((fault) => shown[fault].length !== latest[fault].length)) return 0;
  const isLogging = document.activeElement?.matches("[data-field-form] input");
  if (isLogging && site && shown.sites[site] === latest.sites[site]) return WHILE_LOGGING;
  if (JSON.stringify(shown.sites) === JSON.stringify(latest.sites)) return MINUTE;
  if (site === undefined) return 2 * POLL_EVERY;
  return shown.sites[site] === latest.sites[site] ? 15 * SECOND : 0;
}

/** Brings in new data without a reload, and says so when it cannot. */
export function LiveRefresh({ pulse }: { pulse: Pulse }): ReactNode {
  const router = useRouter();
  const { site } = useParams<{ site?: string }>();
  const [refreshing, startRefresh] = useTransition();
  const shownAt = useRef(0);

  useEffect(() => {
    shownAt.current = Date.now();
  }, [pulse]);

  const failures = usePoll({
    every: POLL_EVERY,
    ask: (signal) => api.get("/pulse", { signal }),
    // A refresh that fails reloads the whole page, so one is tried only when the server has answered.
    onAnswer(latest) {
      if (refreshing || Date.now() - shownAt.current < maxAge(pulse, latest, site)) return;
      startRefresh(() => router.refresh());
    },
  });

  if (failures < FAILURES_TO_TELL) return null;
  return (
    <Notice banner tone="warning" className="is-offline print:hidden">
      <strong>No connection.</strong> The figures on this page may be out of date.
    </Notice>
  );
}
