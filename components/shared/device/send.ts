/**
 * Empties the outbox. An entry's time is fixed when it is saved, and the server stores one entry
 * for an instrument and a time, so sending again (from two tabs, or after a lost answer) is harmless.
 */
import { api, ApiError } from "@/components/shared/api/client";
import { DAY, SECOND } from "@/lib/common/time";
import type { Person } from "@/lib/services/accounts/session";
import { CLOCK_TOLERANCE, setClock, stampNow } from "./clock";
import { forgetSent, isWaiting, mark, oldestFirst, outbox, type Parcel } from "./outbox";

const ANSWER_WITHIN = 30 * SECOND;
const MOST_READINGS = 200;
/** Until then, a sent entry is the "last reading" of a form that was cached before it. */
const KEEP_SENT = 7 * DAY;
/** These say something of the entries. Any other failure may pass, and is tried again. */
const REFUSALS = [400, 403, 404, 409, 413];

const CLOCK_CHANGED = "This device's clock was changed, so the time may be wrong. Check it.";

/** What stands in the way of the parcels that still wait. A person is not their author. */
export type Obstacle = "unreachable" | "signed-out" | Person;

/** Asks who is signed in, and sets the clock by the answer. */
export async function checkIn(): Promise<Person | null> {
  const askedAt = Date.now();
  const signal = AbortSignal.timeout(ANSWER_WITHIN);
  const { person, time } = await api.get("/session", { signal });
  setClock(Date.parse(time), askedAt);
  return person;
}

export async function sendWaiting(): Promise<Obstacle | null> {
  forgetSent(stampNow().time - KEEP_SENT);
  const failed = new Set<string>();
  const sent: Parcel[] = [];
  const waiting = (): Parcel[] =>
    oldestFirst(outbox.items()).filter((parcel) => isWaiting(parcel) && !failed.has(parcel.id));

  while (waiting().length > 0) {
    // Asked before each request, since another tab may have changed who is signed in.
    const person = await checkIn().catch(() => undefined);
    if (!person) return person === null ? "signed-out" : "unreachable";
    waiting().forEach(settleTime);
    const batch = firstBatch(waiting().filter((parcel) => parcel.person.id === person.id));
    if (batch.length === 0) return failed.size > 0 ? "unreachable" : person;
    const verdict = await deliver(batch);
    if (verdict === "unknown") batch.forEach(({ id }) => failed.add(id));
    if (verdict !== "accepted") continue;
    // All that went in one go shares a time, and so one receipt.
    sent.push(...batch);
    const sentAt = stampNow().time;
    for (const parcel of sent) mark(parcel, { sentAt, refusal: undefined });
  }
  return failed.size > 0 ? "unreachable" : null;
}

/** Nobody can tell whether a clock was reset before an entry or after it, so its author is asked. */
function settleTime(parcel: Parcel): void {
  if (parcel.correction === undefined) return;
  const hasChanged = Math.abs(parcel.correction - stampNow().correction) > CLOCK_TOLERANCE;
  mark(parcel, { correction: undefined, refusal: hasChanged ? CLOCK_CHANGED : undefined });
}

/** A site's readings go together, so that it is not assessed on half a round. */
function firstBatch(parcels: Parcel[]): Parcel[] {
  const first = parcels.find(({ kind }) => kind === "readings");
  if (!first) return parcels.slice(0, 1);
  return parcels
    .filter(({ kind, site }) => kind === "readings" && site === first.site)
    .slice(0, MOST_READINGS);
}

async function deliver(batch: Parcel[]): Promise<"accepted" | "refused" | "unknown"> {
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
    for (const [parcel, refusal] of blame(batch, error)) mark(parcel, { refusal });
    return "refused";
  }
}

/** The parcels that a refusal names, with its words for each; all of them if it names none. */
function blame(batch: Parcel[], { fields, message }: ApiError): [Parcel, string][] {
  const named = fields.flatMap((problem): [Parcel, string][] => {
    const [, position, field = ""] = /^\w+\[(\d+)\]\.?(.*)/.exec(problem.field) ?? [];
    const parcel: Parcel | undefined = batch[Number(position)];
    return parcel ? [[parcel, sentence(field, problem.message)]] : [];
  });
  return named.length > 0 ? named : batch.map((parcel) => [parcel, message]);
}

/** The API's messages may lean on the field's name: "time", "is in the future". */
function sentence(field: string, message: string): string {
  const needsSubject = /^(is|must|holds|differs) /.test(message);
  const text = needsSubject ? `The ${field || "entry"} ${message}` : message;
  return text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");
}
