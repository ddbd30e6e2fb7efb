/** The page's side of public/round-worker.js, which keeps a copy of the form to open offline. */
import { useEffect, useState } from "react";
import { MINUTE } from "@/lib/common/time";
import { formPath } from "./form-path";
import { forgetSent } from "./outbox";
import { createStore } from "./storage";

/** The worker's caches start with this. */
const CACHE_PREFIX = "slipwatch-round:";
const RETRY_EVERY = MINUTE;

const visitor = createStore<string>("visitor");

export type OfflineState = "saving" | "ready" | "failed" | "insecure";

/** Drops the copies, which show one person's view of a site. Unsent entries and drafts stay. */
export async function deleteOfflineCopies(): Promise<void> {
  forgetSent();
  // Browsers offer caches only over HTTPS, and may refuse them even then.
  const names = await globalThis.caches?.keys().catch(() => []);
  const ours = (names ?? []).filter((name) => name.startsWith(CACHE_PREFIX));
  await Promise.all(ours.map((name) => caches.delete(name)));
}

export function noteVisitor(personId: string): void {
  const last = visitor.items().get("id");
  if (last === personId) return;
  visitor.put("id", personId);
  if (last) void deleteOfflineCopies();
}

function activeWorker(registration: ServiceWorkerRegistration): Promise<ServiceWorker> {
  return new Promise((resolve, reject) => {
    const coming = registration.installing ?? registration.waiting;
    const check = (): void => {
      if (registration.active) resolve(registration.active);
      else if (!coming || coming.state === "redundant") reject(new Error("It did not install."));
    };
    coming?.addEventListener("statechange", check);
    check();
  });
}

/** Has the worker renew its copy, and says whether it then has one, new or old. */
async function keepCopy(site: string): Promise<boolean> {
  const scope = formPath(site);
  const registration = await navigator.serviceWorker
    .register("/round-worker.js", { scope })
    .catch(() => navigator.serviceWorker.getRegistration(scope));
  if (!registration) return false;
  const { port1, port2 } = new MessageChannel();
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  (await activeWorker(registration)).postMessage(loaded, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data === true)));
}

/** Keeps a copy of a site's form, and renews it whenever `edition` changes. */
export function useOfflineCopy(site: string, edition: string): OfflineState {
  const [copy, setCopy] = useState<OfflineState>("saving");
  const [attempts, setAttempts] = useState(0);
  useEffect(() => {
    if (!isSecureContext) return;
    void keepCopy(site)
      .catch(() => false)
      .then((isKept) => setCopy(isKept ? "ready" : "failed"));
  }, [site, edition, attempts]);
  useEffect(() => {
    if (copy !== "failed") return;
    const timer = setInterval(() => setAttempts((count) => count + 1), RETRY_EVERY);
    return () => clearInterval(timer);
  }, [copy]);
  return isSecureContext ? copy : "insecure";
}
