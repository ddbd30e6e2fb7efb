import { least } from "d3-array";
import type { TimeChartSpec, TimeMarker, TimePoint } from "@/components/shared/charts/time-series";
import { governing } from "@/lib/monitoring/evidence/assessment";
import type { HistoryFrame } from "@/lib/monitoring/evidence/frame";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { instrumentsOf, type Section } from "@/lib/monitoring/site/section";
import { hasRange } from "@/lib/monitoring/status/doubt";
import { withGaps } from "@/lib/monitoring/status/silences";
import { alertStatus, factorRules } from "@/lib/monitoring/status/status";
import type { ListedAlert } from "@/lib/services/alerts/list";
import type { History } from "@/lib/services/assessments/history";
import type { Note } from "@/lib/services/sites/notes";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { mechanismName } from "../site/wording";
import { bandsOf } from "./gauge-charts";

export interface FactorRecord extends Pick<History, "frames" | "bucket"> {
  /** Given where the period runs to the present. */
  present?: HistoryFrame;
  statuses: readonly Pick<InstrumentStatus, "id" | "overdueAfter">[];
}

function pointOf({ time, mechanisms }: HistoryFrame, id: string): TimePoint {
  const own = mechanisms.find(({ mechanism }) => mechanism === id);
  return {
    time,
    value: own?.factorOfSafety ?? null,
    ...(own && hasRange(own) && own.lowestCredible !== null && { low: own.lowestCredible }),
    ...(own?.quality === "degraded" && { mark: "degraded" }),
  };
}

/**
 * There is a gap where even the instrument that is read most often was quiet. The line runs on to
 * the present without one, since its band shows what the silence could hide.
 */
function factorPoints(
  site: SiteDocument,
  section: Section,
  { frames, bucket, present, statuses }: FactorRecord,
  id: string,
): TimePoint[] {
  const used = statuses.filter((one) => instrumentsOf(section).includes(one.id));
  const quickest = least(used, ({ overdueAfter }) => overdueAfter);
  const instrument = site.instruments.find((one) => one.id === quickest?.id);
  const points = frames.map((frame) => pointOf(frame, id));
  const past =
    quickest && instrument
      ? withGaps(points, instrument, { allowed: quickest.overdueAfter, bucket })
      : points;
  const isLater = present && present.time > (frames.at(-1)?.time ?? -Infinity);
  return isLater ? [...past, pointOf(present, id)] : past;
}

/** A mechanism that never governs, by either factor, starts off: it would flatten the one that does. */
export function factorChart(
  site: SiteDocument,
  section: Section,
  record: FactorRecord,
): TimeChartSpec {
  const frames = record.present ? [...record.frames, record.present] : record.frames;
  const assessed = frames.flatMap(({ mechanisms }) => mechanisms.map((one) => one.mechanism));
  const ids = [...new Set([...section.mechanisms.map(({ id }) => id), ...assessed])];
  const answered = frames.map(({ mechanisms }) =>
    mechanisms.filter((one) => one.factorOfSafety !== null),
  );
  const lowest = answered.flatMap((all) => governing(all) ?? []);
  const leastCredible = answered.flatMap(
    (all) => least(all, (one) => one.lowestCredible ?? one.factorOfSafety) ?? [],
  );
  const governs = new Set([...lowest, ...leastCredible].map(({ mechanism }) => mechanism));
  return {
    title: "Factor of safety",
    factor: true,
    decimals: 3,
    height: 190,
    minSpan: 0.2,
    thresholds: bandsOf(factorRules(site.rules, section.id, lowest.at(-1)?.mechanism).slice(0, 1)),
    series: ids.map((id) => ({
      label: mechanismName(section, id),
      points: factorPoints(site, section, record, id),
      hidden: governs.size > 0 && !governs.has(id),
    })),
  };
}

/** Each time that an alert opened or worsened, and each note. */
export function markersOf(alerts: readonly ListedAlert[], notes: readonly Note[]): TimeMarker[] {
  const raised = alerts
    .flatMap(({ rule, events }) => events.map((event) => ({ ...event, rule })))
    .filter(({ kind }) => kind === "opened" || kind === "worsened" || kind === "past");
  return [
    ...notes.map(({ time, text }) => ({ time: time.getTime(), label: text })),
    ...raised.map(({ time, text, rule, level }) => ({
      time: time.getTime(),
      label: text,
      status: alertStatus({ rule, level }),
    })),
  ];
}
