"use client";

import { useEffect, useState } from "react";
import { type ApiError, callApi } from "@/components/shared/api/client";
import type { ImportReport } from "@/lib/monitoring/mapping/report";
import type { ImportSettingsInput } from "@/lib/services/imports/settings";

interface Answer {
  settings: ImportSettingsInput;
  report?: ImportReport;
  error?: ApiError;
}

/** The preview for these settings. While it loads, the last one stays. */
export function usePreview(
  path: string,
  settings: ImportSettingsInput,
): Omit<Answer, "settings"> & { loading: boolean } {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    const request = new AbortController();
    const show = (outcome: Omit<Answer, "settings">): void => {
      if (!request.signal.aborted) setAnswer({ settings, ...outcome });
    };
    callApi<ImportReport>("POST", `${path}/preview`, settings, request.signal).then(
      (report) => show({ report }),
      (error: ApiError) => show({ error }),
    );
    return () => request.abort();
  }, [path, settings]);
  return { report: answer?.report, error: answer?.error, loading: answer?.settings !== settings };
}
