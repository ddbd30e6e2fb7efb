const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Under npm one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const REPEATED_SIGNAL_MS = 1000;

const PARENT = process.ppid;
const PARENT_CHECK_MS = 250;

/**
 * Calls `stop` when the process is asked to stop. Asking again ends it at once.
 * @returns A function that ends the watch.
 */
export function onStopRequest(stop: () => void): () => void {
  let firstAsked: number | undefined;
  function onSignal(): void {
    if (firstAsked === undefined) stop();
    firstAsked ??= Date.now();
    if (Date.now() - firstAsked > REPEATED_SIGNAL_MS) process.exit(1);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, onSignal));
}

/** npm runs a command through a shell, which dies of a SIGTERM without passing it on. */
function onNpmExit(stop: () => void): void {
  if (!["start", "dev", "npx"].includes(process.env.npm_lifecycle_event ?? "")) return;
  setInterval(() => process.ppid !== PARENT && stop(), PARENT_CHECK_MS).unref();
}

/** Resolves when a command that runs until it is stopped should stop. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    onStopRequest(resolve);
    onNpmExit(resolve);
  });
}
