// Plain JavaScript with no dependencies, because the launcher holds this lock while it installs.
import { readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, processExists } from "./system.js";

const HEARTBEAT_MS = 1000;
/** The heartbeat settles what a process id cannot: a zombie, or an id reused after a reboot. */
const ABANDONED_AFTER_MS = 20_000;

/**
 * @param {string} file
 * @returns {void}
 */
function removeIfAbandoned(file) {
  try {
    const holder = Number(readFileSync(file, "utf8"));
    const age = Date.now() - statSync(file).mtimeMs;
    if (age > ABANDONED_AFTER_MS || (holder > 0 && !processExists(holder))) rmSync(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

/**
 * @param {string} file
 * @returns {boolean}
 */
function tryToTake(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    removeIfAbandoned(file);
    return false;
  }
}

/**
 * Runs `work` while no other process holds `file`. A holder that was killed loses the lock.
 * @template T
 * @param {string} file
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withFileLock(file, work) {
  while (!tryToTake(file)) await sleep(50);
  const heartbeat = setInterval(() => utimes(file, new Date(), new Date(), () => {}), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  }
}
