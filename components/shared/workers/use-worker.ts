import { useEffect, useState } from "react";
import { WorkerClient } from "./client";

/** A worker that lives no longer than the component. `Api` is what its script exposes. */
export function useWorker<Api>(createWorker: () => Worker): WorkerClient<Api> {
  const [client] = useState(() => new WorkerClient<Api>(createWorker));
  useEffect(() => () => client.stop(), [client]);
  return client;
}
