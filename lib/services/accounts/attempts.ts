/** Limits the guessing of passwords. The count is in the database, so it holds across servers. */
import { Refusal } from "@/lib/common/errors";
import { MINUTE } from "@/lib/common/time";
import { db, transaction } from "@/lib/platform/db/client";

const WINDOW_MINUTES = 15;
/** An account's own limit is the widest, so that one guesser cannot lock its owner out. */
const LIMITS = { pair: 5, client: 20, email: 100 };

export interface Attempt {
  email: string;
  /** The network address that it came from. */
  client: string;
}

/** Runs a check of a password, unless there have been too many failures of late. */
export async function limited<T>({ email, client }: Attempt, check: () => Promise<T>): Promise<T> {
  // It counts as failed until it succeeds, so that guesses sent all at once are counted too.
  await transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "PasswordAttempt" IN SHARE ROW EXCLUSIVE MODE`;
    await tx.passwordAttempt.deleteMany({
      where: { time: { lt: new Date(Date.now() - WINDOW_MINUTES * MINUTE) } },
    });
    const recent = await tx.passwordAttempt.findMany({ where: { OR: [{ email }, { client }] } });
    const byClient = recent.filter((one) => one.client === client);
    const isOverLimit =
      byClient.length >= LIMITS.client ||
      byClient.filter((one) => one.email === email).length >= LIMITS.pair ||
      recent.filter((one) => one.email === email).length >= LIMITS.email;
    if (isOverLimit) {
      throw new Refusal(
        "too-many-requests",
        `Too many wrong passwords. Try again in ${WINDOW_MINUTES} minutes.`,
      );
    }
    await tx.passwordAttempt.create({ data: { email, client } });
  });
  const result = await check();
  await db().passwordAttempt.deleteMany({ where: { email, client } });
  return result;
}
