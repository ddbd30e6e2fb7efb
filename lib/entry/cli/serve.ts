import type { Command } from "commander";
import type { Listener } from "@/lib/platform/runtime/http";
import { settings } from "@/lib/platform/runtime/settings";
import { withServiceDatabase } from "./database";
import { type Lifetime, withLifetime } from "./lifetime";

interface Flags {
  worker: boolean;
  dev?: boolean;
}

async function announce(): Promise<void> {
  const { setupLinkPath } = await import("@/lib/services/accounts/setup");
  const { address, listeningAddress, publicUrl } = settings();
  const setupPath = await setupLinkPath();
  const lines = [
    `Slipwatch is running at ${address}${publicUrl ? ` (listening on ${listeningAddress})` : ""}`,
    setupPath && `Create the first admin with this one-time link: ${address}${setupPath}`,
    process.stdout.isTTY && "Press Ctrl-C to stop.",
  ];
  console.log(lines.filter(Boolean).join("\n"));
}

async function runServer(lifetime: Lifetime, listener: Listener, flags: Flags): Promise<void> {
  const { seedExampleOnce } = await import("@/lib/services/example/seed");
  const { startWorker } = await import("@/lib/entry/worker/worker");
  const { startWebApp } = await import("@/lib/platform/runtime/web-app");
  if (settings().example) await seedExampleOnce(Date.now());
  const worker = flags.worker ? await startWorker(lifetime.fail) : undefined;
  try {
    const app = await startWebApp(listener, Boolean(flags.dev));
    await announce();
    await lifetime.ended;
    await listener.close();
    await app.stop();
  } finally {
    await worker?.stop();
  }
}

async function serve(lifetime: Lifetime, flags: Flags): Promise<void> {
  const { listen } = await import("@/lib/platform/runtime/http");
  const listener = await listen(settings());
  // With PORT=0 the system chose the port, and links must name that one.
  process.env.PORT = String(listener.port);
  try {
    await withServiceDatabase(() => runServer(lifetime, listener, flags), {
      asServer: true,
      onLost: lifetime.fail,
    });
  } finally {
    listener.server.closeAllConnections();
    listener.server.close();
  }
  // Next leaves timers and, in development, file watchers behind.
  process.exit();
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("Run the web server and the worker")
    .option("--no-worker", "leave assessments and alerts to `slipwatch worker`")
    .option("--dev", "serve a checkout's pages from source, reloading as they change")
    .action((flags: Flags) => withLifetime((lifetime) => serve(lifetime, flags)));
}
