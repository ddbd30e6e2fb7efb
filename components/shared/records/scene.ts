/** The section as it stood at one moment, ready to draw. It runs in the browser, under the cursor. */
import { greatest, max } from "d3-array";
import { pointAt } from "@/components/shared/charts/time-series";
import { type Bounds, fitWindow } from "@/components/shared/section/frame";
import type { DrawnCasing, DrawnSurface, Scene, Tip } from "@/components/shared/section/scene";
import { analyze, type Line, ModelError, type Point } from "@/lib/analysis/stability";
import { unitOf, type UnitSystem } from "@/lib/common/units";
import { governing } from "@/lib/monitoring/evidence/assessment";
import type { HistoryFrame } from "@/lib/monitoring/evidence/frame";
import type { Piezometer } from "@/lib/monitoring/instruments/instrument";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Rule } from "@/lib/monitoring/site/rule";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";
import { type Water, waterOf } from "@/lib/monitoring/site/water";
import { mechanismStatus, type PresentStatus } from "@/lib/monitoring/status/mechanism";
import type { Status } from "@/lib/monitoring/status/status";
import { spread } from "./casing-charts";

export interface MovingCasing extends Omit<DrawnCasing, "profile"> {
  /** Oldest first. */
  profiles: { time: number; profile: Point[] }[];
}

/** What does not change from one moment to the next, in the site's units. */
export interface SceneSetting {
  units: UnitSystem;
  rules: Rule[];
  /** By the number of the revision. */
  revisions: Record<number, Section>;
  present?: PresentStatus;
  piezometers: Piezometer[];
  casings: MovingCasing[];
}

/** Only the engine knows where a surface lies once it is trimmed to the ground. */
function traceOf(section: Section, mechanism: Mechanism, water: Water, units: UnitSystem): Line {
  if ("search" in mechanism.surface) return [];
  try {
    const [result] = analyze(buildModel({ units }, section, mechanism, water), {
      detail: false,
    }).results;
    if (result.factorOfSafety !== null) return result.trace;
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
  }
  return "polyline" in mechanism.surface
    ? mechanism.surface.polyline.toSorted((a, b) => a[0] - b[0])
    : [];
}

export function statusAt(
  { rules, revisions, present }: SceneSetting,
  frame: HistoryFrame,
  id: string,
): Status {
  const { time, doubts, revision } = frame;
  const own = frame.mechanisms.find(({ mechanism }) => mechanism === id);
  if (!own || !(revision in revisions)) return "unknown";
  return mechanismStatus(revisions[revision], rules, { ...own, time, doubts }, present);
}

function surfacesOf(
  setting: SceneSetting,
  section: Section,
  frame: HistoryFrame,
  water: Water,
): DrawnSurface[] {
  const lowest = governing(frame.mechanisms)?.mechanism;
  return section.mechanisms.map((mechanism) => {
    const own = frame.mechanisms.find((one) => one.mechanism === mechanism.id);
    const factorOfSafety = own?.factorOfSafety ?? null;
    const found = { ...mechanism, surface: own?.surface ?? mechanism.surface };
    return {
      label: mechanism.name ?? mechanism.id,
      trace: traceOf(section, found, water, setting.units),
      factorOfSafety,
      status: statusAt(setting, frame, mechanism.id),
      secondary: mechanism.id !== lowest,
    };
  });
}

function tipOf(piezometer: Piezometer, { inputs, doubts }: HistoryFrame): Tip {
  const { id, station, tipElevation } = piezometer;
  const input = inputs.find(({ instrument }) => instrument === id);
  const doubtful = doubts.some(({ instrument }) => instrument === id);
  return { id, station, elevation: tipElevation, head: input?.level, doubtful };
}

export function sceneAt(setting: SceneSetting, frame: HistoryFrame): Scene {
  const { units, casings } = setting;
  const section = setting.revisions[frame.revision];
  const { ground, base, layers, loads, riverSide } = section;
  const water = waterOf(section, frame.inputs);
  const lines = Object.entries(water.lines).flatMap(([id, line]) =>
    line ? { label: `Piezometric line, ${id}`, line } : [],
  );
  const ownLines = layers.flatMap(({ name = "a layer", piezometricLine: line }) =>
    line?.length ? { label: `Piezometric line in ${name}`, line } : [],
  );
  const profiles = casings.flatMap((casing) => casing.profiles.flatMap(({ profile }) => profile));
  return {
    ...{ ground, base, layers, loads, riverSide },
    unit: unitOf("length", units),
    stressUnit: unitOf("stress", units),
    riverLevel: water.riverLevel,
    piezometricLine: lines.at(0)?.line,
    piezometricLines: [...lines, ...ownLines],
    tips: setting.piezometers.map((piezometer) => tipOf(piezometer, frame)),
    surfaces: surfacesOf(setting, section, frame, water),
    casings: casings.map(({ profiles, ...casing }) => ({
      ...casing,
      profile: pointAt(profiles, frame.time)?.profile,
    })),
    displacement: {
      unit: unitOf("smallLength", units),
      full: max(profiles, ([moved]) => Math.abs(moved)),
    },
  };
}

/** One window for a whole period, so that the bank holds still while the water moves. */
export function steadyWindow(setting: SceneSetting, frames: readonly HistoryFrame[]): Bounds {
  const highest = greatest(frames, ({ inputs }) => max(inputs, ({ level }) => level) ?? -Infinity);
  const samples = [...spread(frames, 8), ...(highest ? [highest] : [])];
  const windows = samples.map((frame) => fitWindow(sceneAt(setting, frame)));
  return {
    left: Math.min(...windows.map(({ left }) => left)),
    right: Math.max(...windows.map(({ right }) => right)),
    bottom: Math.min(...windows.map(({ bottom }) => bottom)),
    top: Math.max(...windows.map(({ top }) => top)),
  };
}
