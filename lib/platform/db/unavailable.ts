const OUTAGE = new RegExp(
  [
    "ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN",
    // Prisma's codes for a server out of reach, a closed connection and no transaction in time.
    "P1001|P1002|P1008|P1017|P2028",
    // PostgreSQL's for shutting down, recovering from a crash and starting up.
    "57P0[123]",
    "reach database server|Connection terminated|not queryable|timeout exceeded when trying",
    "Server has closed the connection|terminating connection|database system is",
  ].join("|"),
);

/** Whether an error means that the database is unavailable for now, and not that the code is at fault. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = "code" in error ? String(error.code) : "";
  return OUTAGE.test(`${code} ${error.message}`) || isDatabaseUnavailable(error.cause);
}
