/**
 * What the form keeps on the device. It is in localStorage, which works over plain HTTP and tells
 * other tabs of a change. Each item has a key of its own, so two tabs never overwrite each other's.
 */
import { useSyncExternalStore } from "react";

export interface DeviceStore<Item> {
  /** The same map until something changes. */
  items(): ReadonlyMap<string, Item>;
  put(key: string, item: Item): void;
  remove(key: string): void;
  /** Some items could not be stored, and will go when the page does. */
  isVolatile(): boolean;
  subscribe(listener: () => void): () => void;
}

const NOTHING: ReadonlyMap<string, never> = new Map<string, never>();

/** A browser may refuse storage altogether, or have no room left. */
function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

function readAll<Item>(prefix: string): Map<string, Item> {
  const items = new Map<string, Item>();
  succeeds(() => {
    for (const key of Object.keys(localStorage).filter((one) => one.startsWith(prefix))) {
      succeeds(() => items.set(key.slice(prefix.length), JSON.parse(localStorage[key]) as Item));
    }
  });
  return items;
}

/** Items outlive upgrades: a change to their shape must still read the old one. */
export function createStore<Item>(name: string): DeviceStore<Item> {
  const prefix = `slipwatch.${name}.`;
  const unstored = new Map<string, Item>();
  const listeners = new Set<() => void>();
  let known: Map<string, Item> | undefined;

  function changed(): void {
    known = undefined;
    listeners.forEach((listener) => listener());
  }
  if (typeof window !== "undefined") {
    window.addEventListener("storage", ({ key }) => (!key || key.startsWith(prefix)) && changed());
    // A page that comes back from the browser's history has missed those events.
    window.addEventListener("pageshow", changed);
  }
  return {
    items: () => (known ??= new Map([...readAll<Item>(prefix), ...unstored])),
    put(key, item) {
      unstored.delete(key);
      const text = JSON.stringify(item);
      if (!succeeds(() => localStorage.setItem(prefix + key, text))) unstored.set(key, item);
      changed();
    },
    remove(key) {
      unstored.delete(key);
      succeeds(() => localStorage.removeItem(prefix + key));
      changed();
    },
    isVolatile: () => unstored.size > 0,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<Item>(store: DeviceStore<Item>): ReadonlyMap<string, Item> {
  return useSyncExternalStore(store.subscribe, store.items, () => NOTHING);
}
