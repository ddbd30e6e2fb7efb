/** Whatever is saved goes here first, and is marked as sent only once the server has said so. */
import type { Person } from "@/lib/services/accounts/session";
import type { ReadingEntry, SurveyEntry } from "@/lib/monitoring/site/entries";
import { createShelf } from "./storage";

export type Content = (
  { kind: "readings"; entry: ReadingEntry } | { kind: "surveys"; entry: SurveyEntry }
) & {
  /** The clock's correction when it timed the entry. Absent if a person gave the time. */
  correction?: number;
};

export type Parcel = Content & {
  id: string;
  site: string;
  timeZone: string;
  /** It is sent only while this person is signed in. */
  person: Person;
  /** Why it will not be sent until someone has looked at it. */
  refusal?: string;
  sentAt?: number;
};

export const outbox = createShelf<Parcel>("outbox");

export function post(
  contents: readonly Content[],
  label: Pick<Parcel, "site" | "timeZone" | "person">,
): void {
  for (const content of contents) {
    // randomUUID is missing over plain HTTP.
    const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
    outbox.put(id, { ...content, ...label, id });
  }
}

/** Another tab may have discarded the parcel meanwhile, and then it stays discarded. */
export function mark(
  { id }: Parcel,
  change: Partial<Pick<Parcel, "person" | "refusal" | "sentAt" | "correction">>,
): void {
  const parcel = outbox.items().get(id);
  if (parcel) outbox.put(id, { ...parcel, ...change });
}

export function forgetSent(before = Infinity): void {
  for (const { id, sentAt = Infinity } of outbox.items().values()) {
    if (sentAt < before) outbox.remove(id);
  }
}

export function isSent({ sentAt }: Parcel): boolean {
  return sentAt !== undefined;
}

export function isWaiting(parcel: Parcel): boolean {
  return !isSent(parcel) && !parcel.refusal;
}

export function timeOf({ entry }: Content): number {
  return Date.parse(entry.time);
}

export function oldestFirst(parcels: ReadonlyMap<string, Parcel>): Parcel[] {
  return [...parcels.values()].sort((a, b) => timeOf(a) - timeOf(b));
}

/** "3 readings and 1 survey". */
export function countOf(parcels: readonly Content[]): string {
  return (["readings", "surveys"] as const)
    .flatMap((kind) => {
      const count = parcels.filter((parcel) => parcel.kind === kind).length;
      return count === 0 ? [] : `${count} ${count === 1 ? kind.slice(0, -1) : kind}`;
    })
    .join(" and ");
}
