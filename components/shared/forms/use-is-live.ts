import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => {};

/** False on the server, and in the browser until React has taken over the page. */
export function useIsLive(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
