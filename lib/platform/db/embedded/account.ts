import { execFileSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import path from "node:path";

/** The user that PostgreSQL runs as when Slipwatch runs as root, which PostgreSQL refuses. */
export interface Account {
  uid: number;
  gid: number;
}

function nobody(): Account {
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/**
 * Undefined for an ordinary user. For root, the owner of the first of `folders` that is not root's,
 * so that a command run with sudo leaves a service's data as it found it.
 */
export function unprivilegedAccount(folders: string[]): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = folders
    .map((folder) => statSync(folder, { throwIfNoEntry: false }))
    .find((stats) => stats && stats.uid !== 0);
  return owner ? { uid: owner.uid, gid: owner.gid } : nobody();
}

/** Gives a folder of ours to the account, as after root has made or copied it. */
export function changeOwner(folder: string, account: Account | undefined): void {
  if (!account || statSync(folder).uid === account.uid) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const child = path.join(folder, entry.name);
    if (entry.isDirectory()) changeOwner(child, account);
    else lchownSync(child, account.uid, account.gid);
  }
  // Last, so that an interrupted change is finished next time.
  lchownSync(folder, account.uid, account.gid);
}
