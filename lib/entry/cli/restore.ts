import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { withDatabaseUrl } from "./database";

async function restore(file: string, flags: { replace?: boolean }): Promise<void> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile()) throw new Error(`There is no file ${file}.`);
  const { restoreBackup } = await import("@/lib/platform/db/backup/restore");
  const { createdAt, rows, leftOut } = await withDatabaseUrl((url) =>
    restoreBackup(url, file, flags),
  );
  console.log(`Restored ${rows.toLocaleString("en-GB")} rows from the backup of ${createdAt}.`);
  if (leftOut.length > 0) {
    console.error(`Left out these tables, which are not Slipwatch's: ${leftOut.join(", ")}.`);
  }
}

export function addRestoreCommand(program: Command): void {
  program
    .command("restore")
    .description("Load a backup into the database, while no server or worker runs")
    .argument("<file>", "a file written by `slipwatch backup`")
    .option("--replace", "overwrite all the data that is there")
    .action(restore);
}
