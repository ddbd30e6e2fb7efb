import type { TimeChartSpec, TimeMarker, TimePoint } from "@/components/charts/time-series";
import type { ListedAlert } from "@/lib/alerts/list";
import type { Frame, History } from "@/lib/assessments/history";
import { governing } from "@/lib/monitoring/evidence/assessment";
import type { SiteDocument } from "@/lib/domain/site/document";
import { instrumentsOf, type Section } from "@/lib/domain/site/section";
import { factorRules } from "@/lib/monitoring/status/status";
import { staleAfter } from "@/lib/instruments/service";
import type { Note } from "@/lib/notes/notes";
import { bandsOf } from "./gauge-charts";
import { mechanismName } from "./wording";

/** Assessments further apart than this have a gap between them: every instrument was quiet. */
function longestStep(site: SiteDocument, section: Section, bucket: number): number {
  const used = instrumentsOf(section);
  const allowed = site.instruments.filter(({ id }) => used.includes(id)).map(staleAfter);
  return Math.max(2 * bucket, Math.min(...allowed));
}

function factorPoints(frames: Frame[], id: string, longest: number): TimePoint[] {
  return frames.flatMap(({ time, mechanisms }, index) => {
    const own = mechanisms.find(({ mechanism }) => mechanism === id);
    const point: TimePoint = {
      time,
      value: own?.factorOfSafety ?? null,
      ...(own?.quality === "degraded" && { mark: "degraded" }),
    };
    const before = frames[index - 1]?.time ?? time;
    return time - before > longest ? [{ time: before + longest, value: null }, point] : [point];
  });
}

/** A mechanism that never governs starts switched off, since it would flatten the one that does. */
export function factorChart(site: SiteDocument, section: Section, history: History): TimeChartSpec {
  const { frames, bucket } = history;
  const assessed = frames.flatMap(({ mechanisms }) => mechanisms.map((one) => one.mechanism));
  const ids = [...new Set([...section.mechanisms.map(({ id }) => id), ...assessed])];
  const lowest = frames.flatMap(
    ({ mechanisms }) => governing(mechanisms.filter((one) => one.factorOfSafety !== null)) ?? [],
  );
  const governs = new Set(lowest.map(({ mechanism }) => mechanism));
  const longest = longestStep(site, section, bucket);
  return {
    title: "Factor of safety",
    factor: true,
    decimals: 3,
    height: 190,
    minSpan: 0.2,
    thresholds: bandsOf(factorRules(site.rules, section.id, lowest.at(-1)?.mechanism).slice(0, 1)),
    series: ids.map((id) => ({
      label: mechanismName(section, id),
      points: factorPoints(frames, id, longest),
      hidden: governs.size > 0 && !governs.has(id),
    })),
  };
}

/** Each time that an alert opened or worsened, and each note. */
export function markersOf(alerts: readonly ListedAlert[], notes: readonly Note[]): TimeMarker[] {
  const raised = alerts
    .flatMap(({ events }) => events)
    .filter(({ kind }) => kind === "opened" || kind === "worsened" || kind === "past");
  return [
    ...notes.map(({ time, text }) => ({ time: time.getTime(), label: text })),
    ...raised.map(({ time, text, level }) => ({
      time: time.getTime(),
      label: text,
      status: level,
    })),
  ];
}
