import { access, constants } from "node:fs/promises";
import path from "node:path";
import type { Command } from "commander";
import { requireDatabase, withDatabaseUrl } from "./database";

async function backUp(file: string): Promise<void> {
  requireDatabase();
  const folder = path.dirname(path.resolve(file));
  await access(folder, constants.W_OK).catch((error: unknown) => {
    throw new Error(`${folder} is not a folder that this user can write.`, { cause: error });
  });
  const { writeBackup } = await import("@/lib/platform/db/backup/write");
  // Unmigrated, so that a new version can take the backup that goes before its own upgrade.
  const { rows } = await withDatabaseUrl((url) => writeBackup(url, file));
  console.log(`Backed up ${rows.toLocaleString("en-GB")} rows to ${file}.`);
}

export function addBackupCommand(program: Command): void {
  program
    .command("backup")
    .description("Write everything to one file, also while the server runs")
    .argument("<file>", "the file to write; an earlier backup of that name is replaced")
    .action(backUp);
}
