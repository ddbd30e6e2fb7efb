import type { Tx } from "@/lib/platform/db/client";

/** Ahead of scheduled checks and long repairs, since someone may be waiting. */
export const URGENT = -1;

/**
 * Asks a worker to look at something soon. A job is only a reminder: what needs doing is a fact in
 * the database, and the sweep asks again for whatever is left undone. So jobs are never retried.
 */
export async function enqueue(
  tx: Tx,
  task: string,
  subject: string | number,
  priority = 0,
): Promise<void> {
  await tx.$executeRaw`
    SELECT FROM graphile_worker.add_job(${task}, to_json(${String(subject)}::text),
      max_attempts => 1, job_key => ${`${task} ${subject}`}, priority => ${priority}::int,
      job_key_mode => 'preserve_run_at')`;
}
