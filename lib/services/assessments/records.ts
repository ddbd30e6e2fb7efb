/**
 * What a site's readings say of each gauge at a time. Each reading is judged by all those before
 * it, so the records are stored every so often, and taken up from there.
 */
import { isSame } from "@/lib/common/same";
import { ALL_TIME, DAY, mergeSpans, type Span } from "@/lib/common/time";
import { groupedByTime } from "@/lib/monitoring/evidence/assessment";
import {
  noRecords,
  type Reading,
  RECORD_VERSION,
  type Records,
} from "@/lib/monitoring/evidence/record";
import type { SiteSurroundings } from "@/lib/monitoring/evidence/surroundings";
import { take } from "@/lib/monitoring/evidence/take";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { readingsDuring } from "@/lib/services/readings/entries";
import { gaugesOf, type Site, type Stored } from "@/lib/services/sites/site";

/** The records of every reading up to and including a time. */
interface Checkpoint {
  time: number;
  records: Records;
}

/** Small enough that the process, which may also serve pages, is never held up for long. */
const PAGE = 10_000;
/** Readings between checkpoints: a check takes half as many again, and each is a row to keep. */
const SPACING = { least: 500, forEachGauge: 80 };

export async function checkpointBefore(siteId: string, time: number): Promise<Checkpoint> {
  const row = await db().checkpoint.findFirst({
    where: { siteId, version: RECORD_VERSION, time: { lt: new Date(time) } },
    orderBy: { time: "desc" },
  });
  const records = Object.assign(noRecords(), row && (JSON.parse(row.records) as Records));
  return { time: row?.time.getTime() ?? ALL_TIME.from - 1, records };
}

export async function* pagesOf(
  gauges: readonly Stored<Gauge>[],
  span: Span,
): AsyncGenerator<Reading[]> {
  const most = Math.max(100, Math.ceil(PAGE / Math.max(1, gauges.length)));
  for (let { from } = span; from <= span.to;) {
    const { readings, to } = await readingsDuring(db(), gauges, { from, to: span.to }, most);
    yield readings;
    from = to + 1;
  }
}

/** Takes a checkpoint on to a time, and leaves others on the way. Only a site's check may call it. */
async function advance(
  site: Site,
  all: SiteSurroundings,
  at: Checkpoint,
  to: number,
): Promise<void> {
  const spacing = Math.max(SPACING.least, SPACING.forEachGauge * all.size);
  let count = 0;
  for await (const page of pagesOf(gaugesOf(site), { from: at.time + 1, to })) {
    const data = [];
    for (const group of groupedByTime(page)) {
      take(all, at.records, group);
      if ((count += group.length) < spacing || group[0].time === to) continue;
      data.push(rowOf(site.id, { time: group[0].time, records: at.records }));
      count = 0;
    }
    if (data.length === 0) continue;
    await db().checkpoint.deleteMany({
      where: { siteId: site.id, version: { not: RECORD_VERSION } },
    });
    await db().checkpoint.createMany({ data, skipDuplicates: true });
  }
  at.time = to;
}

function rowOf(siteId: string, { time, records }: Checkpoint): Prisma.CheckpointModel {
  return {
    siteId,
    time: new Date(time),
    version: RECORD_VERSION,
    records: JSON.stringify(records),
  };
}

export async function presentRecords(site: Site, all: SiteSurroundings): Promise<Records> {
  const checkpoint = await checkpointBefore(site.id, ALL_TIME.to);
  await advance(site, all, checkpoint, ALL_TIME.to);
  return checkpoint.records;
}

/** Brings the checkpoints up to date with changed readings, and gives the spans that those bear on. */
export async function followRecords(
  site: Site,
  all: SiteSurroundings,
  changes: readonly (Span & { id: number })[],
): Promise<Span[]> {
  const spans: Span[] = [];
  for (const { from, to } of mergeSpans(changes)) {
    if (to <= (spans.at(-1)?.to ?? -Infinity)) continue;
    const ids = changes.filter((one) => one.from >= from && one.to <= to).map(({ id }) => id);
    spans.push({ from, to: await retake(site, all, { from, to }, ids) });
  }
  return spans;
}

/** A change is forgotten at the first checkpoint after it that comes out as it was. */
async function retake(
  site: Site,
  all: SiteSurroundings,
  changed: Span,
  ids: number[],
): Promise<number> {
  const siteId = site.id;
  const at = await checkpointBefore(siteId, changed.from);
  for (;;) {
    const old = await db().checkpoint.findFirst({
      where: { siteId, version: RECORD_VERSION, time: { gt: new Date(at.time) } },
      orderBy: { time: "asc" },
    });
    // The present is about to take these few itself.
    if (!old && changed.to - changed.from < DAY) return ALL_TIME.to;
    await advance(site, all, at, old?.time.getTime() ?? ALL_TIME.to);
    if (!old) return ALL_TIME.to;
    if (isSame(JSON.parse(old.records), at.records)) {
      if (at.time >= changed.to) return at.time;
      continue;
    }
    // Were the worker to die here, the next try must not stop at what this one has written.
    const to = new Date(at.time + 1);
    await db().changedSpan.updateMany({ where: { id: { in: ids }, to: { lt: to } }, data: { to } });
    await db().checkpoint.update({
      where: { siteId_time: { siteId, time: old.time } },
      data: rowOf(siteId, at),
    });
  }
}
