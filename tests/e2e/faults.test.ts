import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { leaseEmbeddedDatabase } from "@/lib/platform/db/embedded";
import { BANK, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../support/bank";
import { startCli } from "../support/cli";
import { query } from "../support/database";
import { useScratchFolder } from "../support/scratch";
import { startServer, type TestServer } from "../support/server";
import { api } from "../support/web";

const folder = useScratchFolder();
const WITHIN_A_MINUTE = { timeout: 60_000, interval: 100 };

async function started(...args: Parameters<typeof startServer>) {
  const server = await startServer(...args);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

function startWorker({ databaseUrl }: TestServer, name: string) {
  const worker = startCli(["worker"], { DATABASE_URL: `${databaseUrl}?application_name=${name}` });
  onTestFinished(async () => void (await worker.stop()));
  return worker;
}

test("two workers double nothing, and one finishes what the other was killed doing", async () => {
  const server = await started({}, ["--no-worker"]);
  const call = api(server);
  const health = async () => (await fetch(`${server.url}/api/health?worker=required`)).status;
  expect(await health()).toBe(503);
  const workers = { first: startWorker(server, "first"), second: startWorker(server, "second") };
  await vi.waitFor(async () => expect(await health()).toBe(200), WITHIN_A_MINUTE);

  const sites = ["a", "b", "c", "d"];
  for (const site of sites) await call("PUT", `/sites/${site}`, BANK);
  for (const hours of [6, 5, 4, 3, 2]) {
    const readings = round(hoursAgo(hours), hours > 4 ? WINTER : HIGH_HEADS);
    await Promise.all(sites.map((site) => call("POST", `/sites/${site}/readings`, { readings })));
  }

  const search = { id: "search", surface: { search: "circle" }, method: "bishop" };
  await call("PUT", "/sites/long", { ...BANK, sections: [{ ...SECTION, mechanisms: [search] }] });
  const readings = Array.from({ length: 400 }, (_, i) => round(hoursAgo(100 + i), WINTER)).flat();
  await call("POST", "/sites/long/readings", { readings });
  const busy = await vi.waitFor(
    async () => {
      const [holder] = await query(
        server.databaseUrl,
        `SELECT application_name AS name FROM "Section", pg_locks JOIN pg_stat_activity USING (pid)
       WHERE "siteId" = 'long' AND locktype = 'advisory' AND datname = current_database()
         AND objid::bigint = hashtextextended('repair ' || id, 0) & 4294967295`,
      );
      return workers[holder.name as keyof typeof workers];
    },
    { ...WITHIN_A_MINUTE, interval: 10 },
  );
  await busy.kill();

  await vi.waitFor(async () => {
    expect((await call("GET", "/sites/long/assessments")).assessments).toHaveLength(400);
    for (const site of sites) {
      expect((await call("GET", `/sites/${site}/assessments`)).assessments).toHaveLength(5);
      const { alerts } = await call("GET", `/sites/${site}/alerts`);
      expect(alerts).toMatchObject([
        { level: "alarm", active: true, events: [{ kind: "opened" }] },
      ]);
    }
  }, WITHIN_A_MINUTE);
}, 180_000);

function killPostgres() {
  const pidFile = path.join(folder, "postgres", "cluster", "postmaster.pid");
  process.kill(parseInt(readFileSync(pidFile, "utf8")), "SIGKILL");
}

/** Sends rounds one after another until told to stop, and remembers how each was answered. */
function keepWriting({ url, token }: TestServer, firstHour: number) {
  const answers: { time: string; status: number; error?: string }[] = [];
  let isStopped = false;
  async function write() {
    while (!isStopped) {
      const time = hoursAgo(firstHour - answers.length / 100);
      const answer = await fetch(`${url}/api/v1/sites/bank/readings`, {
        method: "POST",
        headers: { Authorization: `Bearer ${token}` },
        body: JSON.stringify({ readings: round(time, WINTER) }),
      })
        .then(async (response) => ({ status: response.status, ...(await response.json()) }))
        .catch(() => ({ status: 0 }));
      answers.push({ time, ...answer });
      if (answer.status !== 200) await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
  const writing = write();
  const stop = async () => ((isStopped = true), await writing, answers);
  return { answers, stop };
}

test("killing PostgreSQL, and the server, loses no acknowledged reading and leaves no half import", async () => {
  const embedded = { DATABASE_URL: "", SLIPWATCH_DATA: folder };
  const first = await started(embedded);
  const logger = { id: "L", kind: "pressure-logger", station: 0, tipElevation: 714 };
  await api(first)("PUT", "/sites/bank", { ...BANK, instruments: [...BANK.instruments, logger] });
  const writer = keepWriting(first, 400);
  const acknowledged = () => writer.answers.filter(({ status }) => status === 200);
  await vi.waitUntil(() => acknowledged().length > 3, WITHIN_A_MINUTE);

  killPostgres();
  await vi.waitUntil(() => writer.answers.some(({ status }) => status !== 200), WITHIN_A_MINUTE);
  await vi.waitUntil(() => writer.answers.at(-1)?.status === 200, WITHIN_A_MINUTE);
  for (const answer of writer.answers.filter(({ status }) => status !== 200)) {
    expect(answer).toMatchObject({ status: 503, error: expect.stringContaining("database") });
  }
  const history = async (server: TestServer) =>
    (await api(server)("GET", "/sites/bank/assessments")).assessments;
  await api(first)("POST", "/sites/bank/readings", { readings: round(hoursAgo(5), WINTER) });
  await vi.waitFor(
    async () => expect((await history(first)).at(-1).time).toBe(hoursAgo(5)),
    WITHIN_A_MINUTE,
  );

  const { url, release } = await leaseEmbeddedDatabase(folder);
  await release();
  const readingBytes = async () =>
    (await query(url, `SELECT pg_relation_size('"Reading"') AS size`))[0].size;
  const lines = Array.from(
    { length: 200_000 },
    (_, i) => `${new Date(1e12 + i * 60_000).toISOString()},${50 + (i % 7)}`,
  );
  const importing = fetch(`${first.url}/api/v1/sites/bank/imports`, {
    method: "POST",
    headers: { Authorization: `Bearer ${first.token}` },
    body: ["Time,L (kPa)", ...lines].join("\n"),
  });
  importing.catch(() => {});
  await vi.waitUntil(async () => (await readingBytes()) > 2e6, {
    ...WITHIN_A_MINUTE,
    interval: 10,
  });
  killPostgres();
  await first.kill();
  await writer.stop();

  const second = await started(embedded);
  const { readings } = await api(second)("GET", "/sites/bank/readings?limit=50000");
  const countAt = (time: string) =>
    readings.filter((one: { time: string }) => one.time === time).length;
  expect(readings.filter((one: { instrument: string }) => one.instrument === "L")).toEqual([]);
  for (const { time, status } of writer.answers)
    expect(status === 200 ? [3] : [0, 3]).toContain(countAt(time));
  const hours = new Set(readings.map((one: { time: string }) => one.time.slice(0, 13)));
  await vi.waitFor(
    async () => expect(await history(second)).toHaveLength(hours.size),
    WITHIN_A_MINUTE,
  );
}, 240_000);
