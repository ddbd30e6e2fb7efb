// A million simulated readings from a CSV file into an empty embedded database, and out again,
// as `slipwatch import` does it.
import { MINUTE, SECOND } from "@/lib/common/time";
import { collectGarbageSooner } from "@/lib/platform/runtime/memory";
import { COMMAND_LINE } from "@/lib/services/accounts/actor";
import { importFile } from "@/lib/services/imports/add";
import { undoImport } from "@/lib/services/imports/undo";
import { saveSite } from "@/lib/services/setup/save";
import { printFigure, type Target } from "./support/figure";
import { withScratchDatabase } from "./support/scratch";

const READINGS = 1_000_000;
const START = Date.UTC(2005, 0);

/** Local times with no offset, as a logger writes them. */
function loggerFile(ids: string[]): Uint8Array {
  const pieces = [Buffer.from(`Time,${ids.map((id) => `${id} (kPa)`).join()}\n`)];
  const line = (row: number): string => {
    const time = new Date(START + row * 10 * MINUTE).toISOString().slice(0, 16).replace("T", " ");
    return `${time},${ids.map((_, i) => (50 + 10 * Math.sin(row / 500 + i)).toFixed(3)).join()}\n`;
  };
  for (let row = 0; row < READINGS / ids.length; row += 1000) {
    pieces.push(Buffer.from(Array.from({ length: 1000 }, (_, i) => line(row + i)).join("")));
  }
  return Buffer.concat(pieces);
}

async function timed<T>(name: string, work: () => Promise<T>, target?: Target): Promise<T> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const result = await work();
  printFigure(name, (performance.now() - start) / SECOND, "s", target);
  const { user, system } = process.cpuUsage(cpu);
  printFigure("  processor time, apart from PostgreSQL's", (user + system) / 1e6, "s");
  return result;
}

async function measure(siteId: string, columns: number): Promise<void> {
  const ids = Array.from({ length: columns }, (_, i) => `P${i + 1}`);
  const instruments = ids.map((id) => ({ id, kind: "pneumatic", station: 0, tipElevation: 220 }));
  await saveSite(COMMAND_LINE, siteId, { name: siteId, timeZone: "UTC", units: "si", instruments });
  const bytes = loggerFile(ids);
  const name = `1,000,000 readings in ${columns === 1 ? "one column" : `${columns} columns`}`;
  const { id, added } = await timed(name, () => importFile(COMMAND_LINE, siteId, bytes, {}), {
    atMost: 20,
  });
  if (added !== READINGS) throw new Error(`${added} readings were stored.`);
  if (columns > 1) return;
  await timed("Undoing it", () => undoImport(COMMAND_LINE, siteId, String(id)));
}

export async function run(): Promise<void> {
  collectGarbageSooner();
  await withScratchDatabase(async () => {
    await measure("narrow", 1);
    await measure("wide", 10);
  });
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  printFigure("Peak memory, apart from PostgreSQL's", megabytes, "MB", { atMost: 500 });
}
