/** The server's time, kept without the server: a phone's own clock may be hours or years out. */
import { useEffect, useState } from "react";
import { MINUTE, SECOND } from "@/lib/common/time";
import { createStore, useStore } from "./storage";

/** A difference between clocks that is worth a word. */
export const CLOCK_TOLERANCE = 5 * MINUTE;

/** An answer that took longer says little: the phone may have slept in between. */
const PROMPT_ANSWER = 30 * SECOND;
const TICK = 15 * SECOND;

export interface DeviceTime {
  time: number;
  /** What was added to the device's clock to get it. */
  correction: number;
}

const clock = createStore<number>("clock");

export function stampNow(): DeviceTime {
  const correction = clock.items().get("correction") ?? 0;
  return { time: Date.now() + correction, correction };
}

/** It errs by the answer's journey, always towards the past. `askedAt` is by the device's clock. */
export function setClock(serverTime: number, askedAt: number): void {
  if (Date.now() - askedAt < PROMPT_ANSWER) clock.put("correction", serverTime - Date.now());
}

/** Only on a first visit is the page sure to be fresh from the server. */
export function startClock(pageTime: number): void {
  if (!clock.items().has("correction")) setClock(pageTime, Date.now());
}

export function useClock(): DeviceTime {
  const correction = useStore(clock).get("correction") ?? 0;
  const [deviceTime, setDeviceTime] = useState(Date.now);
  useEffect(() => {
    const tick = (): void => setDeviceTime(Date.now());
    const timer = setInterval(tick, TICK);
    const unsubscribe = clock.subscribe(tick);
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, []);
  return { time: deviceTime + correction, correction };
}
