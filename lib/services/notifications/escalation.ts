/** What becomes of a site's unacknowledged alarms, and who hears of what. */
import { z } from "zod";
import { invalidField, parseInput } from "@/lib/common/errors";
import { DEFAULT_TIMING } from "@/lib/monitoring/rules/follow-up";
import { ALERT_LEVELS } from "@/lib/monitoring/site/rule";
import { db, type Tx } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { openSite, writeToSite } from "@/lib/services/sites/open";
import { markChanged } from "@/lib/services/sites/requests";
import { audienceOf } from "./audience";

const minutes = z.number().int().min(1).max(10_080);

export const escalationSchema = z.strictObject({
  repeatMinutes: minutes,
  escalateAfterMinutes: minutes,
  /** Ids from `candidates`. With none, it goes to the site's engineers and admins. */
  people: z.array(z.string().max(100)).max(100).default([]),
});

const candidateSchema = z.object({ id: z.string(), name: z.string() });
type Candidate = z.infer<typeof candidateSchema>;

export const listedEscalationSchema = escalationSchema.extend({
  candidates: z.array(candidateSchema).describe("Everyone who can see the site."),
  told: z
    .array(
      z.object({
        name: z.string(),
        channel: z.string(),
        from: z.enum([...ALERT_LEVELS, "escalation"]),
        failing: z.boolean(),
      }),
    )
    .describe("The present recipients, and from which level each is notified."),
});
export type Escalation = z.infer<typeof listedEscalationSchema>;

export async function getEscalation(actor: Actor, siteId: string): Promise<Escalation> {
  await openSite(actor, siteId, "viewer");
  const row = await db().escalation.findUnique({ where: { siteId } });
  const { repeatMinutes, escalateAfterMinutes } = row ?? DEFAULT_TIMING;
  const candidates = await candidatesOf(db(), siteId);
  const people = candidates.map(({ id }) => id).filter((id) => row?.people.includes(id));
  return { repeatMinutes, escalateAfterMinutes, people, candidates, told: await toldOf(siteId) };
}

export function saveEscalation(actor: Actor, siteId: string, input: unknown): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx) => {
    const data = parseInput(escalationSchema, input);
    const candidates = await candidatesOf(tx, siteId);
    const people = data.people.map((id, i) => {
      const person = candidates.find((one) => one.id === id);
      if (!person) throw invalidField(`people[${i}]`, "is nobody who can see this site");
      return person.name;
    });
    await tx.escalation.upsert({ where: { siteId }, create: { siteId, ...data }, update: data });
    const detail = { ...data, people };
    await audit(tx, actor, { action: "escalation.change", siteId, subject: siteId, detail });
    await markChanged(tx, siteId);
  });
}

function candidatesOf(tx: Tx, siteId: string): Promise<Candidate[]> {
  return tx.user.findMany({
    where: { OR: [{ allSites: true }, { sites: { has: siteId } }] },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}

async function toldOf(siteId: string): Promise<Escalation["told"]> {
  const { recipients, hears } = await audienceOf(db(), siteId);
  return recipients.flatMap((recipient) => {
    if (!hears(recipient, { worstLevel: "alarm", escalated: true })) return [];
    const level = ALERT_LEVELS.find((worstLevel) =>
      hears(recipient, { worstLevel, escalated: false }),
    );
    const { name, channel, fault } = recipient;
    return { name, channel, from: level ?? "escalation", failing: fault !== null };
  });
}
