/** Whatever is saved goes here first, and is marked as sent only once the server has said so. */
import type { ReadingEntry, SurveyEntry } from "@/lib/monitoring/site/entries";
import type { Person } from "@/lib/services/accounts/session";
import { createStore } from "./storage";

export type Content = (
  { kind: "readings"; entry: ReadingEntry } | { kind: "surveys"; entry: SurveyEntry }
) & {
  /** The clock's correction when it timed the entry. Absent if a person gave the time. */
  correction?: number;
};

export type OutboxItem = Content & {
  id: string;
  site: string;
  timeZone: string;
  /** It is sent only while this person is signed in. */
  person: Person;
  /** Why it will not be sent until someone has looked at it. */
  refusal?: string;
  sentAt?: number;
};

export const outbox = createStore<OutboxItem>("outbox");

export function addToOutbox(
  contents: readonly Content[],
  label: Pick<OutboxItem, "site" | "timeZone" | "person">,
): void {
  for (const content of contents) {
    // randomUUID is missing over plain HTTP.
    const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
    outbox.put(id, { ...content, ...label, id });
  }
}

/** Another tab may have discarded the item meanwhile, and then it stays discarded. */
export function mark(
  { id }: OutboxItem,
  change: Partial<Pick<OutboxItem, "person" | "refusal" | "sentAt" | "correction">>,
): void {
  const item = outbox.items().get(id);
  if (item) outbox.put(id, { ...item, ...change });
}

export function forgetSent(before = Infinity): void {
  for (const { id, sentAt = Infinity } of outbox.items().values()) {
    if (sentAt < before) outbox.remove(id);
  }
}

export function isSent({ sentAt }: OutboxItem): boolean {
  return sentAt !== undefined;
}

export function isWaiting(item: OutboxItem): boolean {
  return !isSent(item) && !item.refusal;
}

export function timeOf({ entry }: Content): number {
  return Date.parse(entry.time);
}

export function oldestFirst(items: ReadonlyMap<string, OutboxItem>): OutboxItem[] {
  return [...items.values()].sort((a, b) => timeOf(a) - timeOf(b));
}

/** "3 readings and 1 survey". */
export function countOf(items: readonly Content[]): string {
  return (["readings", "surveys"] as const)
    .flatMap((kind) => {
      const count = items.filter((item) => item.kind === kind).length;
      return count === 0 ? [] : `${count} ${count === 1 ? kind.slice(0, -1) : kind}`;
    })
    .join(" and ");
}
