/** Brings a section's history up to date, a short piece at a time and the newest first. */
import { mergeSpans, overlap, type Span } from "@/lib/common/time";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { intervalAround, worthAssessing } from "@/lib/monitoring/evidence/moments";
import { withLowPoints } from "@/lib/monitoring/evidence/outcomes";
import {
  inputsEver,
  type SiteSurroundings,
  surroundingsOf,
} from "@/lib/monitoring/evidence/surroundings";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import { between } from "@/lib/platform/db/sql";
import { startOfLast } from "@/lib/services/readings/levels";
import { loadSites } from "@/lib/services/sites/load";
import { markChanged, markStale, requestCheck } from "@/lib/services/sites/requests";
import type { Site, SiteSection } from "@/lib/services/sites/site";
import { assess, momentsDuring } from "./assess";
import { batchSizeOf, type Engine } from "./engine";
import { ASSESSMENT_COLUMNS, assessmentRows } from "./rows";

/** Short pieces let sections take turns, and put a new reading ahead of a long repair. */
const BATCHES_IN_A_PIECE = 2;
const SPARKLINE_DAYS = 60;

/** Repairs one piece, if any is stale. Only one caller at a time may repair a section. */
export async function repairPiece(sectionId: number, engine: Engine): Promise<void> {
  // These are read before what they mark, so that a later change leaves a mark of its own.
  const marks = await db().staleSpan.findMany({ where: { sectionId } });
  const stale = mergeSpans(
    marks.map(({ from, to }) => ({ from: from.getTime(), to: to.getTime() })),
  );
  const newest = stale.pop();
  if (!newest) return;
  const [site] = await loadSites({ sections: { some: { id: sectionId } } });
  const section = site?.sections.find(({ rowId }) => rowId === sectionId);
  const handled = { where: { id: { in: marks.map(({ id }) => id) } } };
  if (!section) return void (await db().staleSpan.deleteMany(handled));

  const all = surroundingsOf(site);
  const piece = await lastPieceOf(site, all, section, newest);
  const assessments = await historyDuring(site, all, section, piece, engine);
  if (newest.from < piece.from) stale.push({ from: newest.from, to: piece.from - 1 });
  await transaction(async (tx) => {
    await tx.assessment.deleteMany({ where: { sectionId, time: between(piece) } });
    await tx.$executeRaw`INSERT INTO "Assessment" (${ASSESSMENT_COLUMNS}) ${assessmentRows(sectionId, assessments)}`;
    await tx.staleSpan.deleteMany(handled);
    for (const span of stale) await markStale(tx, [section], span);
    // The rules are waiting to go through the history of late readings.
    const { late } = section;
    if (late && !stale.some((span) => overlap(span, late))) await requestCheck(tx, site.id);
  });
  await summariseRecent(db(), sectionId);
  await markChanged(db(), site.id);
}

async function historyDuring(
  site: Site,
  all: SiteSurroundings,
  section: SiteSection,
  piece: Span,
  engine: Engine,
): Promise<Assessment[]> {
  const { before, moments: rounds } = await momentsDuring(site, all, section, piece);
  const moments = worthAssessing(before, rounds);
  const start = moments.at(0)?.isWithin ? await assess(site, [before], engine) : [];
  return withLowPoints(start, await assess(site, moments, engine), moments);
}

/** The end of a span, in whole intervals. */
async function lastPieceOf(
  site: Site,
  all: SiteSurroundings,
  section: SiteSection,
  span: Span,
): Promise<Span> {
  const { timeline } = section;
  const count = BATCHES_IN_A_PIECE * batchSizeOf(section);
  const gauges = inputsEver(timeline, all).flatMap((id) => site.instruments.get(id) ?? []);
  const start = await startOfLast(db(), gauges, span, count);
  return {
    from: intervalAround(timeline, start ?? span.from).from,
    to: intervalAround(timeline, span.to).to,
  };
}

async function summariseRecent(tx: Tx, sectionId: number): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Section" SET "recentFactors" = ARRAY(
      SELECT min("factorOfSafety") FROM "Assessment"
      WHERE "sectionId" = ${sectionId} AND "factorOfSafety" IS NOT NULL AND time > (
        SELECT max(time) FROM "Assessment" WHERE "sectionId" = ${sectionId}
      ) - make_interval(days => ${SPARKLINE_DAYS})
      GROUP BY date_trunc('day', time) ORDER BY date_trunc('day', time))
    WHERE id = ${sectionId}`;
}
