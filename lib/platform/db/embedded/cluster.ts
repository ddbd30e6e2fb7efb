import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { appendFile, chmod, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { changeOwner, unprivilegedAccount } from "./account";
import { findBinaries } from "./binaries";
import { LOG_FILE, runProgram, type Runner } from "./programs";

/** The embedded database on disk. Its folder holds `cluster/`, `password`, `port` and the log. */
export interface Cluster extends Runner {
  folder: string;
  password: string;
}

const USER = "slipwatch";

const INITDB_OPTIONS = [
  `--username=${USER}`,
  "--auth=scram-sha-256",
  "--encoding=UTF8",
  "--locale=C",
  "--locale-provider=builtin",
  "--builtin-locale=C.UTF-8",
  "--no-instructions",
];

const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
log_checkpoints = off
jit = off
`;

/** Builds beside the final place and renames, so that an interrupted first start leaves nothing. */
async function initialise(folder: string, runner: Runner): Promise<void> {
  const draft = `${folder}.new`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  const files = { password: randomBytes(24).toString("hex"), port: "0", [LOG_FILE]: "" };
  for (const [name, text] of Object.entries(files)) {
    await writeFile(path.join(draft, name), text, { mode: 0o600, flush: true });
  }
  changeOwner(draft, runner.account);
  await runProgram(runner, "initdb", draft, (dir) => [
    `--pgdata=${path.join(dir, "cluster")}`,
    `--pwfile=${path.join(dir, "password")}`,
    ...INITDB_OPTIONS,
  ]);
  await appendFile(path.join(draft, "cluster", "postgresql.conf"), CONFIGURATION, { flush: true });
  await rename(draft, folder);
}

/** The cluster in the data folder, made if it is not there. The caller holds the folder's lock. */
export async function openCluster(dataFolder: string): Promise<Cluster> {
  const folder = path.join(dataFolder, "postgres");
  const account = unprivilegedAccount([folder, dataFolder]);
  const runner = { account, binaries: await findBinaries(account, dataFolder) };
  if (!existsSync(folder)) await initialise(folder, runner);

  const major = (await readFile(path.join(folder, "cluster", "PG_VERSION"), "utf8")).trim();
  if (major !== runner.binaries.major) {
    throw new Error(
      `${dataFolder} was written by PostgreSQL ${major}, and this version of Slipwatch embeds ${runner.binaries.major}. Make a backup with the version that wrote it, and restore that into a new folder.`,
    );
  }
  // A copied folder may have lost its owner and its mode, and PostgreSQL insists on both.
  changeOwner(folder, account);
  await chmod(path.join(folder, "cluster"), 0o700);
  return { ...runner, folder, password: await readFile(path.join(folder, "password"), "utf8") };
}

export function clusterUrl({ password }: Cluster, port: number): string {
  return `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;
}
