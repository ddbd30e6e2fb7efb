/** better-auth keeps passwords and sessions. None of its own routes is served. */
import type { Auth, BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { betterAuth } from "better-auth/minimal";
import { DAY, SECOND } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { claimSetting, readSetting } from "@/lib/platform/db/settings";
import { settings } from "@/lib/platform/runtime/settings";
import { newSecret } from "./secrets";

const SESSION_LIFE = 30 * DAY;
const SECRET = "sessionSecret";

const instances = new WeakMap<object, Auth>();

async function createAuth(): Promise<Auth> {
  // In the database, the secret is shared by every web server and needs no setting up.
  await claimSetting(SECRET, newSecret());
  const { address } = settings();
  return betterAuth<BetterAuthOptions>({
    baseURL: address,
    secret: await readSetting(SECRET),
    database: prismaAdapter(db(), { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: SESSION_LIFE / SECOND, disableSessionRefresh: true },
    advanced: { cookiePrefix: "slipwatch", useSecureCookies: address.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
}

export async function auth(): Promise<Auth> {
  const instance = instances.get(db()) ?? (await createAuth());
  instances.set(db(), instance);
  return instance;
}
