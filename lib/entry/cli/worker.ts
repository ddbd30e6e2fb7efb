import type { Command } from "commander";
import { collectGarbageSooner } from "@/lib/platform/runtime/memory";
import { withServiceDatabase } from "./database";
import { type Lifetime, withLifetime } from "./lifetime";

async function runWorker({ ended, fail }: Lifetime): Promise<void> {
  const { startWorker } = await import("@/lib/entry/worker/worker");
  const worker = await startWorker(fail);
  console.log("The Slipwatch worker is running.");
  await ended;
  await worker.stop();
}

function work(lifetime: Lifetime): Promise<void> {
  collectGarbageSooner();
  return withServiceDatabase(() => runWorker(lifetime), { onLost: lifetime.fail });
}

export function addWorkerCommand(program: Command): void {
  program
    .command("worker")
    .description("Run assessments and alerts, with no web server")
    .action(() => withLifetime(work));
}
