"use client";

import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState, useTransition } from "react";
import { api } from "@/components/shared/api/client";
import { usePoll } from "@/components/shared/api/use-poll";
import { Notice } from "@/components/shared/ui/notice";
import { MINUTE, SECOND } from "@/lib/common/time";
import type { Pulse } from "@/lib/services/reports/pulse";

const POLL_EVERY = 2 * SECOND;
/** One lost request on a bank is not worth a banner. A server that hangs is, as one that is down. */
const SILENCE_ALLOWED = 6 * SECOND;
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

  // A tab that was hidden has not been kept up to date.
  const [isBehind, setBehind] = useState(false);
  useEffect(() => {
    const onShown = (): void => setBehind(Date.now() - shownAt.current > 2 * MINUTE);
    document.addEventListener("visibilitychange", onShown);
    return () => document.removeEventListener("visibilitychange", onShown);
  }, []);

  const [isOffline, setOffline] = useState(false);
  const silence = useRef<ReturnType<typeof setTimeout>>(undefined);
  const hasAnswered = useRef(false);
  usePoll({
    every: POLL_EVERY,
    atOnce: true,
    ask(signal) {
      silence.current ??= setTimeout(() => setOffline(true), SILENCE_ALLOWED);
      return api.get("/pulse", { signal });
    },
    // Until the server has answered once, the page may be an offline copy of any age.
    onFailure: () => hasAnswered.current || setOffline(true),
    // A refresh that fails reloads the whole page, so one is tried only when the server has answered.
    onAnswer(latest) {
      clearTimeout(silence.current);
      silence.current = undefined;
      hasAnswered.current = true;
      setOffline(false);
      if (refreshing) return;
      const isDue = Date.now() - shownAt.current >= maxAge(pulse, latest, site);
      if (!isDue) return setBehind(false);
      startRefresh(() => {
        router.refresh();
        setBehind(false);
      });
    },
  });

  if (!isOffline) return isBehind && <span hidden className="is-stale" />;
  return (
    <Notice banner tone="warning" className="is-stale print:hidden">
      <strong>No connection.</strong> The figures on this page may be out of date.
    </Notice>
  );
}
