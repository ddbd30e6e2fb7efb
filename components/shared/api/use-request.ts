"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { messageOf } from "@/lib/common/errors";
import { ApiError } from "./client";

export interface RequestState {
  pending: boolean;
  error: ApiError | null;
  /** Runs calls to the API, refreshes the page's data if they succeed, and says whether they did. */
  send(calls: () => Promise<unknown>): Promise<boolean>;
}

export function useRequest(): RequestState {
  const router = useRouter();
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<ApiError | null>(null);

  async function send(calls: () => Promise<unknown>): Promise<boolean> {
    setPending(true);
    setError(null);
    try {
      await calls();
      router.refresh();
      return true;
    } catch (thrown) {
      setError(thrown instanceof ApiError ? thrown : new ApiError(messageOf(thrown)));
      return false;
    } finally {
      setPending(false);
    }
  }
  return { pending, error, send };
}
