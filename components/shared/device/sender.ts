/** Keeps trying to empty the outbox, for as long as any page is open. */
import { useSyncExternalStore } from "react";
import { SECOND } from "@/lib/common/time";
import { type SendFailure, sendWaiting } from "./send";

/** A phone often regains its signal without the browser saying so. */
const RETRY_EVERY = 10 * SECOND;

const listeners = new Set<() => void>();
let failure: SendFailure | null = null;
let isSending = false;
let isAskedAgain = false;

export async function sendNow(): Promise<void> {
  isAskedAgain = true;
  if (isSending) return;
  isSending = true;
  try {
    while (isAskedAgain) {
      isAskedAgain = false;
      failure = await sendWaiting();
      listeners.forEach((listener) => listener());
    }
  } finally {
    isSending = false;
  }
}

/** Gives the function that stops it. */
export function startSending(): () => void {
  const stop = new AbortController();
  const timer = setInterval(sendNow, RETRY_EVERY);
  window.addEventListener("online", sendNow, { signal: stop.signal });
  document.addEventListener("visibilitychange", sendNow, { signal: stop.signal });
  void sendNow();
  return () => {
    clearInterval(timer);
    stop.abort();
  };
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** What stopped the last attempt. */
export function useSendFailure(): SendFailure | null {
  return useSyncExternalStore(
    subscribe,
    () => failure,
    () => null,
  );
}
