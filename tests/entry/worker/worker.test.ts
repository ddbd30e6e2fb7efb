import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { closeDb, db } from "@/lib/platform/db/client";
import { connect } from "@/lib/platform/db/connection";
import { type Cluster, clusterUrl, openCluster } from "@/lib/platform/db/embedded/cluster";
import { ensureServer, stopServer } from "@/lib/platform/db/embedded/postmaster";
import { migrate } from "@/lib/platform/db/migrate";
import { enqueue } from "@/lib/platform/queue/queue";
import { requestCheck } from "@/lib/services/sites/requests";
import { type Environment, startCli } from "../../support/cli";
import { query } from "../../support/database";
import { useScratchFolder } from "../../support/scratch";
import { newSite } from "../../support/services";

// These stop PostgreSQL, so they cannot use the one that other files share.
const folder = useScratchFolder();
const SOON = { timeout: 60_000, interval: 20 };
let cluster: Cluster;
let url: string;

beforeAll(async () => {
  cluster = await openCluster(folder);
  url = clusterUrl(cluster, await ensureServer(cluster));
  await migrate(url);
  process.env.DATABASE_URL = url;
});
afterAll(async () => {
  await closeDb();
  await stopServer(cluster);
});

async function startWorker(env: Environment = { DATABASE_URL: url }) {
  const worker = startCli(["worker"], env);
  onTestFinished(async () => void (await worker.kill()));
  await worker.waitFor("is running");
  return worker;
}

async function lock(table: string) {
  const client = await connect(url);
  await client.query(`BEGIN; LOCK ${table} IN EXCLUSIVE MODE`);
  return client;
}

async function isBlocked(statement: string) {
  const blocked = "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query ILIKE $1";
  return (await query(url, blocked, [statement])).length > 0;
}

async function restart() {
  await closeDb();
  await stopServer(cluster);
  await ensureServer(cluster);
}

test("a worker outlives restarts as a job ends and during one, and exits if its queue stops", async () => {
  const site = await newSite({ sections: [], rules: [] });
  const worker = await startWorker();
  const ended = worker.finished.then(({ stderr }) => Promise.reject(new Error(stderr)));
  ended.catch(() => {});
  const whileRunning = (step: Promise<unknown>) => Promise.race([step, ended]);
  // The sweep would ask again too, but only after seconds.
  const nudge = () => enqueue(db(), "check", site);
  const checked = () =>
    vi.waitUntil(async () => (await nudge(), (await db().checkRequest.count()) === 0), SOON);
  async function holdCheck() {
    const rules = await lock('"Rule"');
    await requestCheck(db(), site);
    await whileRunning(vi.waitUntil(async () => (await nudge(), isBlocked('%FROM "Rule"%')), SOON));
    return rules;
  }
  await checked();

  const rules = await holdCheck();
  // With a request left over, the job would wait to queue another, and never come to its end.
  await db().checkRequest.deleteMany();
  await lock("graphile_worker._private_jobs");
  await rules.end();
  await vi.waitUntil(() => isBlocked("delete from %_private_jobs%"), SOON);
  await restart();

  await holdCheck();
  await restart();
  await whileRunning(checked());

  // This is how a newer graphile-worker tells older ones to stop taking jobs.
  const notify = () => query(url, `NOTIFY "worker:migrate", '{"breaking": true}'`);
  await vi.waitUntil(async () => (await notify(), worker.output().includes("cannot go on")), SOON);
  expect(await worker.finished).toMatchObject({ status: 1 });
});

test("a worker exits if its embedded PostgreSQL cannot come back on its port", async () => {
  await closeDb();
  const worker = await startWorker({ DATABASE_URL: "", SLIPWATCH_DATA: folder });
  const pidFile = path.join(cluster.folder, "cluster", "postmaster.pid");
  process.kill(parseInt(readFileSync(pidFile, "utf8")), "SIGQUIT");
  const stranger = createServer((socket) => socket.destroy());
  onTestFinished(() => void stranger.close());
  await vi.waitFor(() => once(stranger.listen(+new URL(url).port, "127.0.0.1"), "listening"), SOON);
  expect(await worker.finished).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Another program has taken its port"),
  });
});
