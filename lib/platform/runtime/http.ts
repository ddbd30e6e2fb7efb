import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import { isIP, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "./log";
import type { Settings } from "./settings";
import { errorCode } from "./system";

/** Node allows five minutes, too few for a large import over a poor link. */
const UPLOAD_TIME_LIMIT_MS = 2 * 60 * 60 * 1000;
/** Longer than a proxy keeps an idle connection, so that it never sends into one being closed. */
const KEEP_ALIVE_MS = 125_000;
const DRAIN_MS = 5000;

export interface Listener {
  server: Server;
  port: number;
  /** Requests wait until this is called. */
  answerWith(handler: RequestListener): void;
  /** Gives requests in progress a few seconds to finish. */
  close(): Promise<void>;
}

/** Only the last hop was written by the proxy. The ones before it are whatever the client sent. */
function clientAddress(request: IncomingMessage, behindProxy: boolean): string {
  const hops = String(request.headers["x-forwarded-for"] ?? "").split(",");
  const forwarded = hops[hops.length - 1].trim();
  return behindProxy && isIP(forwarded) ? forwarded : (request.socket.remoteAddress ?? "unknown");
}

function listenFault(error: unknown, { host, port }: Settings): string {
  switch (errorCode(error)) {
    case "EADDRINUSE":
      return `Port ${port} is in use. Stop the program that has it, or set PORT to another.`;
    case "EACCES":
      return `This user may not listen on port ${port}. Set PORT to one above 1023.`;
    default:
      return `Cannot listen on ${host} (${errorCode(error)}). Set HOST to an address of this machine.`;
  }
}

/** Takes the port. This comes before the slow steps of a start, so that a fault is reported at once. */
export async function listen(settings: Settings): Promise<Listener> {
  let answerWith: Listener["answerWith"] | undefined;
  const handler = new Promise<RequestListener>((resolve) => (answerWith = resolve));
  const limits = { requestTimeout: UPLOAD_TIME_LIMIT_MS, keepAliveTimeout: KEEP_ALIVE_MS };

  const server = createServer(limits, async (request, response) => {
    request.headers["x-slipwatch-client"] = clientAddress(request, Boolean(settings.publicUrl));
    // A page cannot otherwise learn its own address, to come back to after signing in.
    request.headers["x-slipwatch-path"] = request.url;
    try {
      const handle = await handler;
      await handle(request, response);
    } catch (error) {
      log.error({ err: error }, "A request failed.");
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    }
  });

  await once(server.listen(settings.port, settings.host), "listening").catch((error: unknown) => {
    throw new Error(listenFault(error, settings), { cause: error });
  });
  return {
    server,
    port: (server.address() as AddressInfo).port,
    answerWith: (ready) => answerWith?.(ready),
    close: () => drain(server),
  };
}

async function drain(server: Server): Promise<void> {
  let closed = false;
  server.close(() => (closed = true));
  const deadline = Date.now() + DRAIN_MS;
  while (!closed && Date.now() < deadline) {
    // A connection is kept alive after its answer, and close() ends only those already idle.
    server.closeIdleConnections();
    await sleep(20);
  }
  server.closeAllConnections();
}
