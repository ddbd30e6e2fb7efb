/** From stored readings to assessments, in SI. Nothing here writes. */
import { ENGINE_VERSION } from "@/lib/analysis/stability";
import type { Span } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { type Assessment, groupedByTime } from "@/lib/monitoring/evidence/assessment";
import { type Moment, momentsOf } from "@/lib/monitoring/evidence/moments";
import {
  assessmentFrom,
  casesAlone,
  casesOf,
  type Outcome,
  withEffects,
} from "@/lib/monitoring/evidence/outcomes";
import type { Reading } from "@/lib/monitoring/evidence/record";
import {
  inputsEver,
  type SiteSurroundings,
  withWitnesses,
} from "@/lib/monitoring/evidence/surroundings";
import { take } from "@/lib/monitoring/evidence/take";
import { convertSurface } from "@/lib/monitoring/site/convert";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";
import { gaugesOf, type Site, type SiteSection } from "@/lib/services/sites/site";
import type { Engine } from "./engine";
import { modelMaker } from "./models";
import { checkpointBefore, pagesOf } from "./records";

/** The gauges that any of a section's revisions reads, or that those are judged against. */
export function gaugesBearingOn({ timeline }: SiteSection, all: SiteSurroundings): Set<string> {
  return withWitnesses(inputsEver(timeline, all), all);
}

export async function momentsDuring(
  site: Site,
  all: SiteSurroundings,
  section: SiteSection,
  span: Span,
): Promise<ReturnType<typeof momentsOf>> {
  const ids = gaugesBearingOn(section, all);
  const gauges = gaugesOf(site).filter(({ id }) => ids.has(id));
  const { time, records } = await checkpointBefore(site.id, span.from);
  const readings: Reading[] = [];
  for await (const page of pagesOf(gauges, { from: time + 1, to: span.to })) {
    for (const group of groupedByTime(page)) {
      if (group[0].time < span.from) take(all, records, group);
      else readings.push(...group);
    }
  }
  return momentsOf(section.timeline, all, records, readings, span.from);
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
    assessments.push(await assessRevision(site, revision.section, own, engine));
  }
  return assessments.flat().sort((a, b) => a.time - b.time);
}

async function assessRevision(
  site: Site,
  section: Section,
  moments: Moment[],
  engine: Engine,
): Promise<Assessment[]> {
  const cases = moments.map(({ evidence }) => casesOf(evidence));
  const modelsOf = modelMaker(site, section);
  const models = cases.flat().map((inputs) => modelsOf(inputs));
  const assessments: Assessment[][] = [];
  for (const [i, mechanism] of section.mechanisms.entries()) {
    const outcomes = await engine(models.map((ofCase) => ofCase[i]));
    const inSi = outcomes.map((outcome) => withSurfaceInSi(site, mechanism, outcome));
    const source = { mechanism: mechanism.id, engineVersion: ENGINE_VERSION };
    let next = 0;
    assessments.push(
      moments.map((moment, j) =>
        assessmentFrom(moment, source, inSi.slice(next, (next += cases[j].length))),
      ),
    );
  }
  return assessments.flat();
}

/** A given surface is in the section already. */
function withSurfaceInSi({ units }: Site, mechanism: Mechanism, outcome: Outcome): Outcome {
  if (outcome.factorOfSafety === null) return outcome;
  const found = "search" in mechanism.surface && outcome.surface;
  return { ...outcome, surface: found ? convertSurface(found, toSi(units)) : null };
}

/** Works out what each doubt costs. A search is not made again for each: its surface is held. */
export async function rankDoubts(
  site: Site,
  section: Section,
  assessment: Assessment,
  engine: Engine,
): Promise<Assessment> {
  const { adverse, doubts, factorOfSafety, lowestCredible, surface } = assessment;
  if (!adverse || factorOfSafety === null) return assessment;
  if (doubts.length === 1) return withEffects(assessment, [lowestCredible]);
  const mechanisms = section.mechanisms
    .filter(({ id }) => id === assessment.mechanism)
    .map((one) => ({ ...one, surface: surface ?? one.surface }));
  const modelsOf = modelMaker(site, { ...section, mechanisms });
  const outcomes = await engine(casesAlone(assessment).flatMap((inputs) => modelsOf(inputs)));
  return withEffects(
    assessment,
    outcomes.map((one) => one.factorOfSafety),
  );
}
