/**
 * Empties the outbox. An entry's time is fixed when it is saved, and the server stores one entry
 * for an instrument and a time, so sending again (from two tabs, or after a lost answer) is harmless.
 */
import { api, ApiError } from "@/components/shared/api/client";
import { DAY, SECOND } from "@/lib/common/time";
import type { Person } from "@/lib/services/accounts/session";
import { CLOCK_TOLERANCE, setClock, stampNow } from "./clock";
import { forgetSent, isWaiting, mark, oldestFirst, outbox, type OutboxItem } from "./outbox";

const ANSWER_WITHIN = 30 * SECOND;
const MOST_READINGS = 200;
/** Until then, a sent entry is the "last reading" of a form that was cached before it. */
const KEEP_SENT = 7 * DAY;
/** These say something of the entries. Any other failure may pass, and is tried again. */
const REFUSALS = [400, 403, 404, 409, 413];

const CLOCK_CHANGED = "This device's clock was changed, so the time may be wrong. Check it.";

/** Why items still wait. A person is someone signed in who is not their author. */
export type SendFailure = "unreachable" | "signed-out" | Person;

/** Asks who is signed in, and sets the clock by the answer. */
export async function checkSession(): Promise<Person | null> {
  const askedAt = Date.now();
  const signal = AbortSignal.timeout(ANSWER_WITHIN);
  const { person, time } = await api.get("/session", { signal });
  setClock(Date.parse(time), askedAt);
  return person;
}

export async function sendWaiting(): Promise<SendFailure | null> {
  forgetSent(stampNow().time - KEEP_SENT);
  const failed = new Set<string>();
  const sent: OutboxItem[] = [];
  const waiting = (): OutboxItem[] =>
    oldestFirst(outbox.items()).filter((item) => isWaiting(item) && !failed.has(item.id));

  while (waiting().length > 0) {
    // Asked before each request, since another tab may have changed who is signed in.
    const person = await checkSession().catch(() => undefined);
    if (!person) return person === null ? "signed-out" : "unreachable";
    waiting().forEach(settleTime);
    const batch = firstBatch(waiting().filter((item) => item.person.id === person.id));
    if (batch.length === 0) return failed.size > 0 ? "unreachable" : person;
    const verdict = await deliver(batch);
    if (verdict === "unknown") batch.forEach(({ id }) => failed.add(id));
    if (verdict !== "accepted") continue;
    // All that went in one go shares a time, and so one receipt.
    sent.push(...batch);
    const sentAt = stampNow().time;
    for (const item of sent) mark(item, { sentAt, refusal: undefined });
  }
  return failed.size > 0 ? "unreachable" : null;
}

/** Nobody can tell whether a clock was reset before an entry or after it, so its author is asked. */
function settleTime(item: OutboxItem): void {
  if (item.correction === undefined) return;
  const hasChanged = Math.abs(item.correction - stampNow().correction) > CLOCK_TOLERANCE;
  mark(item, { correction: undefined, refusal: hasChanged ? CLOCK_CHANGED : undefined });
}

/** A site's readings go together, so that it is not assessed on half a round. */
function firstBatch(items: OutboxItem[]): OutboxItem[] {
  const first = items.find(({ kind }) => kind === "readings");
  if (!first) return items.slice(0, 1);
  return items
    .filter(({ kind, site }) => kind === "readings" && site === first.site)
    .slice(0, MOST_READINGS);
}

async function deliver(batch: OutboxItem[]): Promise<"accepted" | "refused" | "unknown"> {
  const [{ site, kind }] = batch;
  const readings = batch.flatMap((one) => (one.kind === "readings" ? one.entry : []));
  const surveys = batch.flatMap((one) => (one.kind === "surveys" ? one.entry : []));
  const signal = AbortSignal.timeout(ANSWER_WITHIN);
  try {
    await (kind === "readings"
      ? api.post("/sites/{site}/readings", { site, body: { readings }, signal })
      : api.post("/sites/{site}/surveys", { site, body: { surveys }, signal }));
    return "accepted";
  } catch (error) {
    if (!(error instanceof ApiError && REFUSALS.includes(error.status))) return "unknown";
    for (const [item, refusal] of refusedItems(batch, error)) mark(item, { refusal });
    return "refused";
  }
}

/** The items that a refusal names, with its words for each; all of them if it names none. */
function refusedItems(batch: OutboxItem[], { fields, message }: ApiError): [OutboxItem, string][] {
  const named = fields.flatMap((problem): [OutboxItem, string][] => {
    const [, position, field = ""] = /^\w+\[(\d+)\]\.?(.*)/.exec(problem.field) ?? [];
    const item: OutboxItem | undefined = batch[Number(position)];
    return item ? [[item, sentence(field, problem.message)]] : [];
  });
  return named.length > 0 ? named : batch.map((item) => [item, message]);
}

/** The API's messages may lean on the field's name: "time", "is in the future". */
function sentence(field: string, message: string): string {
  const needsSubject = /^(is|must|holds|differs) /.test(message);
  const text = needsSubject ? `The ${field || "entry"} ${message}` : message;
  return text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");
}
