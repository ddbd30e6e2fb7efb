/** For server components, which call the same services as routes do. */
import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { isRefusal } from "@/lib/common/errors";
import type { Actor } from "@/lib/services/accounts/actor";
import { identify } from "@/lib/services/accounts/identify";

export const currentActor = cache(async (): Promise<Actor> => identify(await headers()));

/**
 * Calls services as whoever asked for the page. A stranger who is refused is sent to sign in, and
 * then back; for anyone else, what they may not see does not exist.
 */
export async function asVisitor<T>(load: (actor: Actor) => Promise<T>): Promise<T> {
  try {
    return await load(await currentActor());
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.kind !== "unauthenticated") notFound();
    const path = (await headers()).get("x-slipwatch-path") ?? "/";
    redirect(`/sign-in?next=${encodeURIComponent(path)}`);
  }
}
