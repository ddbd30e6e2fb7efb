import { z } from "zod";
import { audit } from "@/lib/audit/record";
import { parseInput } from "@/lib/common/errors";
import { idSchema, textSchema } from "@/lib/common/schemas";
import { transaction } from "@/lib/db/client";
import { ROLES } from "@/lib/domain/roles";
import { type Actor, requireRole } from "./actor";
import { hashOf, newSecret } from "./secrets";

export const newTokenSchema = z.strictObject({
  name: textSchema(200).min(1),
  role: z.enum(ROLES),
  /** The only sites that it reaches; all of them by default. */
  sites: z.array(idSchema).min(1).max(1000).optional(),
});

/** The token itself is given this once, and cannot be found again. */
export function createToken(actor: Actor, input: unknown): Promise<{ id: number; token: string }> {
  requireRole(actor, "admin");
  const { name, role, sites } = parseInput(newTokenSchema, input);
  const token = `sw_${newSecret()}`;
  return transaction(async (tx) => {
    const { id } = await tx.token.create({
      data: { hash: hashOf(token), name, role, allSites: !sites, sites, createdBy: actor.name },
    });
    await audit(tx, actor, { action: "token.create", subject: name, detail: { role, sites } });
    return { id, token };
  });
}
