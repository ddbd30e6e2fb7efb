/** Fetches each feed that is due, from where it had got to. */
import { messageOf } from "@/lib/common/errors";
import { formatDate } from "@/lib/common/format";
import { DAY, HOUR, MINUTE, SECOND } from "@/lib/common/time";
import { GAUGE_SERVICES, type ServiceId } from "@/lib/monitoring/feeds/feed";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { ifUnlocked } from "@/lib/platform/db/lock";
import { log } from "@/lib/platform/runtime/log";
import { SYSTEM } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { CLOCK_ALLOWANCE } from "@/lib/services/readings/entries";
import type { NewReading } from "@/lib/services/readings/rows";
import { storeReadings } from "@/lib/services/readings/store";
import { writeToSite } from "@/lib/services/sites/open";
import { markChanged } from "@/lib/services/sites/requests";
import { findGauge } from "@/lib/services/sites/site";
import { fetchLevels } from "./fetch-levels";
import { FeedError, type RequestLimits } from "./request";

/** Services fill in readings late, so each fetch goes back over the last one's end. */
const OVERLAP = 6 * HOUR;
const LONGEST_BACK_OFF = 4 * HOUR;

type Feed = Prisma.FeedGetPayload<{ include: { instrument: true } }> & { service: ServiceId };

/** The services are asked side by side, and each about one station at a time. */
export async function pollFeeds(
  now: number,
  signal?: AbortSignal,
  timeLimit = 30 * SECOND,
): Promise<void> {
  const due = { nextDueAt: { lte: new Date(now) } };
  const feeds = await db().feed.findMany({ where: due, orderBy: { nextDueAt: "asc" } });
  async function pollService(service: string): Promise<void> {
    for (const { instrumentId } of feeds.filter((feed) => feed.service === service)) {
      await ifUnlocked(`feed ${instrumentId}`, async () => {
        // Another worker may have fetched it meanwhile.
        const feed = await db().feed.findUnique({
          where: { instrumentId, ...due },
          include: { instrument: true },
        });
        if (feed) await poll(feed as Feed, now, { timeLimit, signal });
      });
    }
  }
  await Promise.all(Object.keys(GAUGE_SERVICES).map(pollService));
}

async function poll(feed: Feed, now: number, limits: RequestLimits): Promise<void> {
  const { service, station } = feed;
  const earliest = now - GAUGE_SERVICES[service].reach;
  const overlap = feed.lastSuccessAt ? OVERLAP : 0;
  const span = {
    from: Math.max(earliest, feed.readUntil.getTime() - overlap),
    to: now + CLOCK_ALLOWANCE,
  };
  try {
    const readings = await fetchLevels(
      { service, station, sensor: feed.sensor ?? undefined },
      span,
      limits,
    );
    await store(feed, readings, now);
  } catch (error) {
    if (!limits.signal?.aborted) await backOff(feed, error, now);
  }
  await markChanged(db(), feed.instrument.siteId);
}

/** Matches the feed only as it was read, so that one edited or removed meanwhile is left alone. */
function unchanged({ instrumentId, nextDueAt }: Feed): Prisma.FeedWhereInput {
  return { instrumentId, nextDueAt };
}

/** It is one batch, so that a catch-up never makes an old level look like the present one. */
function store(feed: Feed, readings: NewReading[], now: number): Promise<void> {
  const { siteId, key } = feed.instrument;
  const { name, reach } = GAUGE_SERVICES[feed.service];
  return writeToSite(SYSTEM, siteId, "technician", async (tx, site) => {
    const readUntil = new Date(
      Math.max(feed.readUntil.getTime(), readings.at(-1)?.time ?? -Infinity),
    );
    const nextDueAt = new Date(now + feed.everyMinutes * MINUTE);
    const success = { readUntil, nextDueAt, lastSuccessAt: new Date(now), failures: 0 };
    if ((await tx.feed.updateMany({ where: unchanged(feed), data: success })).count === 0) return;

    const by = { name: `${name} feed` };
    const batch = { gauge: findGauge(site, key), readings };
    const [{ added = 0, conflicts = [] } = {}] = await storeReadings(tx, site, [batch], {
      enteredBy: by.name,
    });
    const remarks = [
      readings.length === 0 && "The service has no levels for this station in the time asked for.",
      feed.readUntil.getTime() < now - reach - DAY &&
        `The service does not reach back before ${formatDate(now - reach, site.timeZone)}. Import a file to fill the gap.`,
      conflicts.length > 0 &&
        `Readings that differ from those stored, which are kept: ${conflicts.length}.`,
    ].filter((remark) => typeof remark === "string");
    await tx.feed.update({ where: { instrumentId: feed.instrumentId }, data: { remarks } });
    if (added > 0)
      await audit(tx, by, { action: "reading.add", siteId, subject: key, detail: { added } });
  });
}

/** Waits twice as long after each failure, or as long as the service asks. */
async function backOff(feed: Feed, error: unknown, now: number): Promise<void> {
  const asked = error instanceof FeedError ? Math.min(error.retryAfter, DAY) : 0;
  const wait = Math.max(asked, Math.min(2 * MINUTE * 2 ** feed.failures, LONGEST_BACK_OFF));
  const lastError = messageOf(error).replaceAll("\0", "").slice(0, 500);
  log.warn(
    { site: feed.instrument.siteId, instrument: feed.instrument.key, reason: lastError },
    "A feed failed.",
  );
  await db().feed.updateMany({
    where: unchanged(feed),
    data: {
      failures: feed.failures + 1,
      lastError,
      lastErrorAt: new Date(now),
      nextDueAt: new Date(now + wait),
    },
  });
}
