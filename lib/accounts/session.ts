import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { textSchema } from "@/lib/common/schemas";
import { auth } from "./auth";

export const signInSchema = z.strictObject({
  email: textSchema(320).toLowerCase(),
  password: z.string().max(128),
});

/** The Set-Cookie values that start a session. */
export async function signIn(input: unknown): Promise<string[]> {
  const body = parseInput(signInSchema, input);
  const answer = await (await auth()).api.signInEmail({ body, asResponse: true });
  if (!answer.ok) throw new Refusal("unauthenticated", "The email address or password is wrong.");
  return answer.headers.getSetCookie();
}

/** Ends the session that the headers carry, and gives the Set-Cookie values that forget it. */
export async function signOut(headers: Headers): Promise<string[]> {
  const answer = await (await auth()).api.signOut({ headers, asResponse: true });
  return answer.headers.getSetCookie();
}
