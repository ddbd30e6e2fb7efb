import { z } from "zod";

/** One or two failures are transient, and are left to the retries. */
const FAILURES_IN_A_FAULT = 3;

/** Something that keeps failing. */
export const faultSchema = z.object({ since: z.date(), failures: z.int(), error: z.string() });
export type Fault = z.infer<typeof faultSchema>;

/** The columns in which a recipient, a check or a repair counts its failures since a success. */
export interface Failures {
  failures: number;
  failingSince: Date | null;
  lastError: string | null;
}

/** A filter for the rows that have a fault. */
export const FAILING = { failures: { gte: FAILURES_IN_A_FAULT } };

export function faultOf({ failures, failingSince, lastError }: Failures): Fault | null {
  if (!failingSince || failures < FAILURES_IN_A_FAULT) return null;
  return { since: failingSince, failures, error: lastError ?? "" };
}
