import type { Listener } from "./http";
import { packagePath } from "./paths";
import { settings } from "./settings";

/** Has Next answer the listener's requests: from the built app, or in development from source. */
export async function startWebApp(
  listener: Listener,
  dev: boolean,
): Promise<{ stop(): Promise<void> }> {
  // Next and React read these as they load.
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
  });
  const { default: next } = await import("next");
  const app = next({
    dev,
    dir: packagePath(),
    hostname: new URL(settings().listeningAddress).hostname,
    port: listener.port,
    httpServer: listener.server,
  });
  await app.prepare();
  listener.answerWith(app.getRequestHandler());
  return { stop: () => app.close() };
}
