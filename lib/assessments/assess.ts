/** From stored readings to assessments, in SI. Nothing here writes. */
import { ALL_TIME, type Span } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { db } from "@/lib/db/client";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { type Latest, weighEvidence } from "@/lib/monitoring/evidence/evidence";
import { type Moment, momentsOf } from "@/lib/monitoring/evidence/moments";
import { convertSurface } from "@/lib/domain/site/convert";
import type { Revision } from "@/lib/domain/site/revisions";
import { instrumentsOf, type Mechanism } from "@/lib/domain/site/section";
import type { Instrument } from "@/lib/instruments/instrument";
import { attemptsDuring, latestRecords } from "@/lib/readings/levels";
import { presentRevision, type Site, type SiteSection, type Stored } from "@/lib/sites/site";
import { ENGINE_VERSION } from "@/lib/stability";
import type { Engine, Outcome } from "./engine";
import { modelMaker } from "./models";

/** The instruments that any of a section's revisions depends on. */
export function gaugesFeeding(site: Site, { timeline }: SiteSection): Stored<Instrument>[] {
  const ids = new Set(timeline.flatMap(({ section }) => instrumentsOf(section)));
  return [...ids].flatMap((id) => site.instruments.get(id) ?? []);
}

async function recordsAt(gauges: Stored<Instrument>[], time: number): Promise<Map<string, Latest>> {
  const records = await latestRecords(db(), gauges, time);
  return new Map(gauges.map(({ id, rowId }) => [id, records.get(rowId) ?? {}]));
}

/** Every reading counts, even one from a clock that runs a little fast. */
export async function presentMoment(site: Site, stored: SiteSection, now: number): Promise<Moment> {
  const records = await recordsAt(gaugesFeeding(site, stored), ALL_TIME.to);
  const revision = presentRevision(stored);
  return {
    time: now,
    revision,
    evidence: weighEvidence(revision.section, site.instruments, records, now),
  };
}

export async function momentsDuring(
  site: Site,
  stored: SiteSection,
  span: Span,
  everyRoundUpTo?: number,
): Promise<Moment[]> {
  const gauges = gaugesFeeding(site, stored);
  const ids = new Map(gauges.map(({ id, rowId }) => [rowId, id]));
  const before = await recordsAt(gauges, span.from - 1);
  const readings = (await attemptsDuring(db(), gauges, span)).map(({ rowId, ...reading }) => ({
    ...reading,
    instrument: ids.get(rowId) ?? "",
  }));
  return momentsOf(stored.timeline, site.instruments, before, readings, everyRoundUpTo);
}

/** An assessment of each mechanism at each moment, in order of time. */
export async function assess(
  site: Site,
  moments: readonly Moment[],
  engine: Engine,
): Promise<Assessment[]> {
  const assessments: Assessment[][] = [];
  for (const revision of new Set(moments.map((moment) => moment.revision))) {
    const own = moments.filter((moment) => moment.revision === revision);
    assessments.push(await assessRevision(site, revision, own, engine));
  }
  return assessments.flat().sort((a, b) => a.time - b.time);
}

async function assessRevision(
  site: Site,
  { section }: Revision,
  moments: Moment[],
  engine: Engine,
): Promise<Assessment[]> {
  const known = moments.filter(({ evidence }) => evidence.quality !== "unknown");
  const modelsOf = modelMaker(site, section);
  const models = known.map(({ evidence }) => modelsOf(evidence.inputs));
  const assessments: Assessment[][] = [];
  for (const [i, mechanism] of section.mechanisms.entries()) {
    const outcomes = await engine(models.map((ofMoment) => ofMoment[i]));
    const outcomeAt = new Map(known.map((moment, j) => [moment, outcomes[j]]));
    assessments.push(
      moments.map((moment) => recordOf(site, moment, mechanism, outcomeAt.get(moment))),
    );
  }
  return assessments.flat();
}

function recordOf(
  { units }: Site,
  { time, revision, evidence }: Moment,
  mechanism: Mechanism,
  outcome: Outcome | undefined,
): Assessment {
  const { quality, remarks, inputs } = evidence;
  const record = {
    time,
    mechanism: mechanism.id,
    inputs,
    revision: revision.number,
    engineVersion: ENGINE_VERSION,
  };
  if (!outcome || outcome.factorOfSafety === null) {
    const reasons = outcome ? [outcome.reason, ...remarks] : remarks;
    return { ...record, factorOfSafety: null, quality: "unknown", remarks: reasons, surface: null };
  }
  const surface =
    "search" in mechanism.surface ? convertSurface(outcome.surface, toSi(units)) : null;
  // Quality speaks of the readings, so the engine's doubts do not lower it.
  const { factorOfSafety, doubts } = outcome;
  return { ...record, factorOfSafety, quality, remarks: [...remarks, ...doubts], surface };
}
