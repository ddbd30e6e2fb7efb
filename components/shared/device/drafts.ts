import { createStore, useStore } from "./storage";

export const drafts = createStore<unknown>("draft");

/** State that survives a reload, and is the same in every tab. Setting null forgets it. */
export function useKept<Value>(key: string): [Value | undefined, (value: Value | null) => void] {
  const kept = useStore(drafts).get(key) as Value | undefined;
  return [kept, (value) => (value === null ? drafts.remove(key) : drafts.put(key, value))];
}
