import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { textSchema } from "@/lib/common/schemas";
import type { Actor } from "./actor";
import { limited } from "./attempts";
import { auth } from "./auth";

export const signInSchema = z.strictObject({
  email: textSchema(320).toLowerCase(),
  password: z.string().max(128),
});
export type Credentials = z.infer<typeof signInSchema>;

/** The Set-Cookie values that start a session. `client` is the caller's network address. */
export function signIn(input: unknown, client: string): Promise<string[]> {
  const credentials = parseInput(signInSchema, input);
  return limited({ email: credentials.email, client }, () => startSession(credentials));
}

/** The same with no limit on attempts, for a password that has just been set. */
export async function startSession(body: Credentials): Promise<string[]> {
  const answer = await (await auth()).api.signInEmail({ body, asResponse: true });
  if (!answer.ok) throw new Refusal("unauthenticated", "The email address or password is wrong.");
  return answer.headers.getSetCookie();
}

/** Ends the session that the headers carry, and gives the Set-Cookie values that forget it. */
export async function signOut(headers: Headers): Promise<string[]> {
  const answer = await (await auth()).api.signOut({ headers, asResponse: true });
  return answer.headers.getSetCookie();
}

const personSchema = z.object({ id: z.string(), name: z.string() });
export type Person = z.infer<typeof personSchema>;

export const presenceSchema = z.object({
  person: personSchema.nullable().describe("Null for a stranger, and for a token."),
  time: z.iso.datetime().describe("The server's time, by which a device can correct its own."),
});
export type Presence = z.infer<typeof presenceSchema>;

export function personOf({ userId, name }: Actor): Person | null {
  return userId ? { id: userId, name } : null;
}

export function getPresence(actor: Actor): Presence {
  return { person: personOf(actor), time: new Date().toISOString() };
}
