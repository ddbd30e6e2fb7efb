import { useEffect } from "react";

export const LEAVE_QUESTION = "Your changes are not saved. Leave without them?";

function isLeaving(event: MouseEvent): boolean {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || link.target || link.download) return false;
  return !event.ctrlKey && !event.metaKey && link.pathname !== location.pathname;
}

/** Asks before unsaved work is lost to a link, the Back button, a reload or a closed tab. */
export function useLeaveWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const ask = (event: Event): void => {
      if (confirm(LEAVE_QUESTION)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    // The router changes pages without unloading, so links and history are watched as well.
    addEventListener("click", (event) => isLeaving(event) && ask(event), options);
    if ("navigation" in window) {
      navigation.addEventListener(
        "navigate",
        (event) => event.navigationType === "traverse" && event.cancelable && ask(event),
        options,
      );
    }
    return () => listening.abort();
  }, [unsaved]);
}
