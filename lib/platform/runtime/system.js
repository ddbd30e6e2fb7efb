/**
 * The code that the system or PostgreSQL gave an error, such as "ENOENT" or "57P03".
 * @param {unknown} error
 * @returns {string | undefined}
 */
export function errorCode(error) {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/**
 * @param {number} pid
 * @returns {boolean}
 */
export function processExists(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
