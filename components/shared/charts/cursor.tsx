"use client";

import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useState,
  useSyncExternalStore,
} from "react";

/**
 * The time that the reader is looking at; null is the present. It is kept outside React's state,
 * so that moving it renders only what shows it, and never a chart's lines.
 */
export interface Cursor {
  time: () => number | null;
  /** Shows a time while the mouse passes over it. Null goes back to the pinned time. */
  hover: (time: number | null) => void;
  pin: (time: number | null) => void;
  subscribe: (listener: () => void) => () => void;
}

function createCursor(): Cursor {
  const listeners = new Set<() => void>();
  let hovered: number | null = null;
  let pinned: number | null = null;
  const set = (hover: number | null, pin: number | null): void => {
    [hovered, pinned] = [hover, pin];
    listeners.forEach((listener) => listener());
  };
  return {
    time: () => hovered ?? pinned,
    hover: (time) => set(time, pinned),
    pin: (time) => set(null, time),
    subscribe: (listener) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

const CursorContext = createContext<Cursor | null>(null);

/** Gives all that is inside it one cursor. Within another, it shares that one's. */
export function TimeCursor({ children }: { children: ReactNode }): ReactElement {
  const [own] = useState(createCursor);
  return <CursorContext value={useContext(CursorContext) ?? own}>{children}</CursorContext>;
}

export function useCursor(): Cursor {
  const cursor = useContext(CursorContext);
  if (!cursor) throw new Error("This component belongs inside a TimeCursor.");
  return cursor;
}

/** Something that follows from the cursor's time. The caller renders only when that changes. */
export function useAtCursor<Value>(select: (time: number | null) => Value): Value {
  const cursor = useCursor();
  return useSyncExternalStore(
    cursor.subscribe,
    () => select(cursor.time()),
    () => select(null),
  );
}

export function useCursorTime(): number | null {
  return useAtCursor((time) => time);
}
