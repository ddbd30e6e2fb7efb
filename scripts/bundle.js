import { mkdir, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { ROOT } from "./shell.js";

const DIST = path.join(ROOT, "dist");
/** A process that started before a rebuild may still load an old chunk. */
const KEEP_OLD_CHUNKS_MS = 60 * 60 * 1000;

/** @param {import("esbuild").OutputFile} file */
async function writeAtomically(file) {
  const draft = `${file.path}.${process.pid}`;
  await mkdir(path.dirname(draft), { recursive: true });
  await writeFile(draft, file.contents);
  await rename(draft, file.path);
}

/** @param {string} folder */
async function removeOldChunks(folder) {
  for (const name of await readdir(folder).catch(() => [])) {
    const file = path.join(folder, name);
    const stats = await stat(file).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > KEEP_OLD_CHUNKS_MS) await rm(file, { force: true });
  }
}

/**
 * Bundles our own code, leaving packages to Node. Chunks are written before the entry points that
 * load them, so that a command started meanwhile finds one whole version or the other.
 * @param {Record<string, string>} entryPoints Sources, by the name of their bundle.
 * @param {string} [folder] Within dist/.
 * @returns {Promise<void>}
 */
export async function bundle(entryPoints, folder = "") {
  const { build, stop } = await import("esbuild");
  const outdir = path.join(DIST, folder);
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    logLevel: "silent",
    write: false,
  });
  // Its process would otherwise stay for as long as the server runs.
  await stop();
  const entries = outputFiles.filter((file) => path.dirname(file.path) === outdir);
  await Promise.all(outputFiles.filter((file) => !entries.includes(file)).map(writeAtomically));
  await Promise.all(entries.map(writeAtomically));
  await removeOldChunks(path.join(outdir, "chunks"));
}
