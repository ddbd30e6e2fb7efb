import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Refusal } from "@/lib/common/errors";
import { rowIdOf } from "@/lib/common/schemas";
import { MINUTE, SECOND } from "@/lib/common/time";
import { db, transaction } from "@/lib/platform/db/client";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { workerHealth } from "@/lib/services/status/health";
import { composeTest } from "./compose";
import { queueMessage, requestDelivery } from "./outbox";
import { findRecipients } from "./recipients";

const MOST_A_MINUTE = 5;
/** Longer than the slowest channel's attempt, and shorter than a proxy's time limit. */
const LONGEST_WAIT = 35 * SECOND;

export const testResultSchema = z.object({ delivered: z.boolean(), answer: z.string() });
export type TestResult = z.infer<typeof testResultSchema>;

/** Sends a test the way an alert goes, through the outbox and the worker, and waits to hear. */
export async function sendTest(actor: Actor, recipientId: string): Promise<TestResult> {
  const recipient = (await findRecipients(db(), { id: rowIdOf(recipientId) })).at(0);
  const isOwn = recipient?.channel === "email" && recipient.person.id === actor.userId;
  if (!isOwn) requireRole(actor, "admin");
  if (!recipient) throw new Refusal("not-found", "There is no such recipient.");
  if (!(await workerHealth()).running) {
    return { delivered: false, answer: "No worker is running, so nothing can be sent." };
  }
  const id = await transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Recipient" WHERE id = ${recipient.id} FOR NO KEY UPDATE`;
    const createdAt = { gt: new Date(Date.now() - MINUTE) };
    const where = { recipientId: recipient.id, kind: "test", createdAt };
    if ((await tx.delivery.count({ where })) >= MOST_A_MINUTE) {
      throw new Refusal("too-many-requests", "Wait a minute before you send another test.");
    }
    const queued = await queueMessage(tx, recipient, composeTest(actor.name), Date.now());
    await requestDelivery(tx);
    return queued;
  });
  return resultOf(id);
}

async function resultOf(id: number): Promise<TestResult> {
  for (const deadline = Date.now() + LONGEST_WAIT; Date.now() < deadline; await sleep(100)) {
    const ended = await db().delivery.findUnique({
      where: { id, state: { not: "pending" } },
      include: { attempts: { orderBy: { id: "desc" }, take: 1 } },
    });
    const answer = ended?.remark ?? ended?.attempts.at(0)?.answer ?? "";
    if (ended) return { delivered: ended.state === "delivered", answer };
  }
  return { delivered: false, answer: "The test is still waiting its turn in the outbox." };
}
