/**
 * The embedded PostgreSQL is shared by every Slipwatch process on its data folder: the first to
 * come starts it, and the last to leave stops it. Each holds a shared advisory lock meanwhile,
 * which dies with its connection, so one that was killed is never waited for.
 */
import { access, constants, mkdir } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { withFileLock } from "@/lib/platform/runtime/lock";
import { log } from "@/lib/platform/runtime/log";
import { errorCode } from "@/lib/platform/runtime/system";
import { connect } from "../connection";
import { clusterUrl, openCluster, type Cluster } from "./cluster";
import { ensureServer, stopServer } from "./postmaster";

export interface DatabaseLease {
  url: string;
  release(): Promise<void>;
}

export interface LeaseOptions {
  /** Refuses to share the folder with another that also asked this. One folder has one server. */
  asServer?: boolean;
  /** Is told if the server has died, and can never answer at the lease's address again. */
  onLost?: (error: Error) => void;
}

interface Session {
  cluster: Cluster;
  url: string;
  client: pg.Client;
}

const USERS_LOCK = 7_245_010_001;
const SERVER_LOCK = 7_245_010_002;
const RESTART_AFTER_MS = 1000;

const FOLDER_FAULTS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is in the way",
  EEXIST: "a file is in the way",
};

/** Runs a step on the data folder while no other process starts or stops its server. */
async function withFolderLock<T>(dataFolder: string, work: () => Promise<T>): Promise<T> {
  try {
    await mkdir(dataFolder, { recursive: true, mode: 0o700 });
    await access(dataFolder, constants.W_OK);
    return await withFileLock(path.join(dataFolder, "postgres.lock"), work);
  } catch (error) {
    const fault = FOLDER_FAULTS[errorCode(error) ?? ""];
    const inFolder =
      error instanceof Error && "path" in error && concernsFolder(dataFolder, error.path);
    if (!fault || !inFolder) throw error;
    throw new Error(
      `Cannot write to the data folder ${dataFolder}: ${fault}. Set SLIPWATCH_DATA to a folder that this user can write.`,
      { cause: error },
    );
  }
}

/** Whether `file` is in the folder or on the way to it. */
function concernsFolder(folder: string, file: unknown): boolean {
  return typeof file === "string" && (file.startsWith(folder) || folder.startsWith(file));
}

async function tryLock(client: pg.Client, key: number): Promise<boolean> {
  const { rowCount } = await client.query("SELECT WHERE pg_try_advisory_lock($1)", [key]);
  return rowCount === 1;
}

async function join(dataFolder: string, { asServer }: LeaseOptions): Promise<Session> {
  const cluster = await openCluster(dataFolder);
  const url = clusterUrl(cluster, await ensureServer(cluster));
  const client = await connect(url);
  await client.query("SELECT pg_advisory_lock_shared($1)", [USERS_LOCK]);
  if (asServer && !(await tryLock(client, SERVER_LOCK))) {
    await client.end();
    throw new Error(
      `Another Slipwatch server is using ${dataFolder}. Stop it, or set SLIPWATCH_DATA to another folder.`,
    );
  }
  return { cluster, url, client };
}

async function leave({ cluster, client }: Session): Promise<void> {
  // A connection that is already lost cannot tell who else is there, so it stops nothing.
  const last = await tryLock(client, USERS_LOCK).catch(() => false);
  await client.end();
  if (last) await stopServer(cluster);
}

/** Keeps the data folder's PostgreSQL running until released, starting it again if it dies. */
export async function leaseEmbeddedDatabase(
  dataFolder: string,
  options: LeaseOptions = {},
): Promise<DatabaseLease> {
  let session = await withFolderLock(dataFolder, () => join(dataFolder, options));
  const { url } = session;
  let released = false;
  let leaving: Promise<void> | undefined;

  async function rejoin(): Promise<void> {
    if (released) return;
    session = await join(dataFolder, options);
    if (session.url !== url) {
      await leave(session);
      const { port } = new URL(url);
      const cause = "Another program has taken its port, or its folder was replaced.";
      options.onLost?.(new Error(`The embedded PostgreSQL has left port ${port}. ${cause}`));
      return;
    }
    watch();
    log.info("The embedded PostgreSQL is available again.");
  }

  async function restart(): Promise<void> {
    await sleep(RESTART_AFTER_MS, undefined, { ref: false });
    if (released) return;
    await withFolderLock(dataFolder, rejoin).catch((error: unknown) => {
      log.error({ err: error }, "The embedded PostgreSQL could not be started again.");
      void restart();
    });
  }

  function watch(): void {
    session.client.once("end", () => {
      if (released) return;
      log.warn("The embedded PostgreSQL is unavailable. Starting it again.");
      void restart();
    });
  }

  watch();
  return {
    url,
    async release() {
      released = true;
      leaving ??= withFolderLock(dataFolder, () => leave(session));
      await leaving;
    },
  };
}
