import { pool } from "./client";

/**
 * Does the work unless some process already holds the named lock, and says whether it did.
 * The lock dies with its connection, so a killed worker leaves nothing to clean up.
 */
export async function ifUnlocked(name: string, work: () => Promise<void>): Promise<boolean> {
  const connection = await pool().connect();
  try {
    const { rows } = await connection.query<{ locked: boolean }>(
      "SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS locked",
      [name],
    );
    if (rows[0].locked) await work();
    return rows[0].locked;
  } finally {
    await connection.query("SELECT pg_advisory_unlock_all()").then(
      () => connection.release(),
      (error: Error) => connection.release(error),
    );
  }
}
