import { Refusal } from "@/lib/common/errors";
import { MINUTE } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { accessOf } from "./access";
import { type Actor, STRANGER } from "./actor";
import { auth } from "./auth";
import { hashOf } from "./secrets";

/** Who sent a request, by its token or its session cookie. */
export async function identify(headers: Headers): Promise<Actor> {
  // Another scheme, such as Basic, is meant for a proxy in front.
  const token = /^Bearer\b\s*(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (token !== undefined) return bearerOf(token);
  if (!headers.has("cookie")) return STRANGER;
  const session = await (await auth()).api.getSession({ headers });
  const user = session && (await db().user.findUnique({ where: { id: session.user.id } }));
  return user ? { name: user.name, userId: user.id, ...accessOf(user) } : STRANGER;
}

async function bearerOf(secret: string): Promise<Actor> {
  const token = await db().token.findUnique({ where: { hash: hashOf(secret), revokedAt: null } });
  if (!token) throw new Refusal("unauthenticated", "The token is unknown, or has been revoked.");
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > MINUTE) {
    await db().token.update({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  return { name: `${token.name} (token)`, ...accessOf(token) };
}
