import type { Command } from "commander";
import { collectGarbageSooner } from "@/lib/runtime/memory";
import { stopRequested } from "@/lib/runtime/signals";
import { withServiceDatabase } from "./database";

async function work(): Promise<void> {
  collectGarbageSooner();
  const stop = stopRequested();
  await withServiceDatabase(async () => {
    const { startWorker } = await import("@/lib/jobs/worker");
    const worker = await startWorker();
    console.log("The Slipwatch worker is running.");
    await stop;
    await worker.stop();
  });
}

export function addWorkerCommand(program: Command): void {
  program
    .command("worker")
    .description("Run assessments and alerts, with no web server")
    .action(work);
}
