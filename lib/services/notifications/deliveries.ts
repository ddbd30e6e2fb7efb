/** The delivery log. */
import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { MESSAGE_KINDS, messageIn } from "@/lib/monitoring/messages/message";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { type Actor, isAdminOfAll, requireRole } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";

const DELIVERY_STATES = ["pending", "delivered", "failed", "dropped"] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

export const deliveriesQuerySchema = listQuerySchema.extend({
  state: z.enum(DELIVERY_STATES).optional(),
});

export const listedDeliverySchema = z.object({
  id: z.int(),
  time: z.date().describe("When it was queued."),
  site: z.string().nullable(),
  recipient: z.string(),
  channel: z.string(),
  kind: z.enum(MESSAGE_KINDS),
  subject: z.string(),
  state: z.enum(DELIVERY_STATES),
  remark: z.string().nullable().describe("Why it was dropped."),
  nextAttemptAt: z.date().nullable(),
  attemptCount: z.int(),
  attempts: z
    .array(z.object({ time: z.date(), succeeded: z.boolean(), answer: z.string().nullish() }))
    .describe("The last hundred, oldest first. Only admins of all sites get the answers."),
});
export type ListedDelivery = z.infer<typeof listedDeliverySchema>;

const PARTS = {
  attempts: { orderBy: { id: "desc" }, take: 100 },
  _count: { select: { attempts: true } },
} as const satisfies Prisma.DeliveryInclude;

/** One site's messages, or with no site, all of them and the tests too. */
export async function listDeliveries(
  actor: Actor,
  siteId: string | undefined,
  input: z.input<typeof deliveriesQuerySchema>,
): Promise<Page<ListedDelivery>> {
  if (siteId === undefined) requireRole(actor, "admin");
  else await openSite(actor, siteId, "viewer");
  const query = parseInput(deliveriesQuerySchema, input);
  // To a reader, a message that is held after an upgrade is waiting like any other.
  const state = query.state === "pending" ? { in: ["pending", "held"] } : query.state;
  return pageOf(query, async ({ time, order, ...page }) => {
    const rows = await db().delivery.findMany({
      where: { siteId, state, createdAt: time },
      include: PARTS,
      orderBy: [{ createdAt: order }, { id: order }],
      ...page,
    });
    return rows.map((row) => listed(actor, row));
  });
}

function listed(
  actor: Actor,
  row: Prisma.DeliveryGetPayload<{ include: typeof PARTS }>,
): ListedDelivery {
  const { kind, subject } = messageIn(row);
  return {
    id: row.id,
    time: row.createdAt,
    site: row.siteId,
    recipient: row.recipientName,
    channel: row.channel,
    kind,
    subject,
    state: row.state === "held" ? "pending" : (row.state as DeliveryState),
    remark: row.remark,
    nextAttemptAt: row.state === "pending" ? row.nextAttemptAt : null,
    attemptCount: row._count.attempts,
    attempts: row.attempts.toReversed().map(({ time, succeeded, answer }) => ({
      time,
      succeeded,
      ...(isAdminOfAll(actor) && { answer }),
    })),
  };
}
