import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withFileLock } from "../lib/platform/runtime/lock.js";
import { ROOT } from "./shell.js";

/**
 * The files at or under a path of the checkout, in a fixed order.
 * @param {string} place
 * @returns {string[]}
 */
export function listFiles(place) {
  const stats = statSync(path.join(ROOT, place), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [place] : [];
  const names = readdirSync(path.join(ROOT, place)).sort();
  return names.flatMap((name) => listFiles(`${place}/${name}`));
}

/** @param {string[]} inputs */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(listFiles)) {
    hash.update(`\0${file}\0`).update(readFileSync(path.join(ROOT, file)));
  }
  return hash.digest("hex");
}

/**
 * Runs `build` unless the content of `inputs` is what it was at the last success. The record is
 * kept in `output`, so that deleting that folder builds it again.
 * @param {{ name: string, inputs: string[], output: string, build: () => Promise<void> }} step
 * @returns {Promise<void>}
 */
export async function buildIfStale({ name, inputs, output, build }) {
  const record = path.join(ROOT, output, `${name}.fingerprint`);
  /** @param {string} current */
  const isBuilt = (current) =>
    statSync(record, { throwIfNoEntry: false }) && readFileSync(record, "utf8") === current;

  if (isBuilt(fingerprint(inputs))) return;
  await withFileLock(path.join(ROOT, `.${name}.lock`), async () => {
    const current = fingerprint(inputs);
    if (isBuilt(current)) return;
    rmSync(record, { force: true });
    await build();
    mkdirSync(path.dirname(record), { recursive: true });
    writeFileSync(record, current);
  });
}
