import { DAY } from "@/lib/common/time";
import { transaction } from "@/lib/db/client";
import { SYSTEM } from "./actor";
import { hashOf, newSecret } from "./secrets";

const LINK_LIFE = 7 * DAY;

/** A new one-time link that creates the first admin, in place of any earlier one. */
export function setupLinkPath(): Promise<string | null> {
  return transaction(async (tx) => {
    await tx.invitation.deleteMany({ where: { email: null } });
    if (await tx.user.findFirst({ where: { role: "admin" } })) return null;
    const code = newSecret();
    await tx.invitation.create({
      data: {
        hash: hashOf(code),
        role: "admin",
        createdBy: SYSTEM.name,
        expiresAt: new Date(Date.now() + LINK_LIFE),
      },
    });
    return `/join/${code}`;
  });
}
