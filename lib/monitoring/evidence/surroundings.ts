/** What each gauge of a site is judged against: its bank, its river and its neighbours. In SI. */
import { ALL_TIME } from "@/lib/common/time";
import {
  barometerOf,
  type Gauge,
  type Instrument,
  isGauge,
  isPiezometer,
  isRiverGauge,
} from "@/lib/monitoring/instruments/instrument";
import { sectionOf } from "@/lib/monitoring/site/placement";
import type { RevisionInForce } from "@/lib/monitoring/site/revisions";
import { instrumentsOf, type Section } from "@/lib/monitoring/site/section";

/** As much of a site as evidence depends on. */
export interface Layout {
  instruments: ReadonlyMap<string, Instrument>;
  sections: readonly { id: string; timeline: readonly RevisionInForce[] }[];
}

export interface Surroundings {
  gauge: Gauge;
  /** The section that a piezometer stands on. Those on none are each other's neighbours. */
  section?: string;
  /** The gauge of a piezometer's river, from each time at which that changed. */
  rivers: { from: number; id: string | undefined }[];
  /** The other piezometers on its section, or those that stand beside a river. */
  neighbours: string[];
  /** The lowest and highest ground of its sections, to the even metre beyond, so that a new survey seldom changes them. */
  bank?: { bed: number; crest: number };
}

export type SiteSurroundings = ReadonlyMap<string, Surroundings>;

/** Water this many metres from the bank has the wrong unit or datum, or is a dead gauge's code. */
export const FAR_FROM_BANK = 50;

export function surroundingsOf(layout: Layout): SiteSurroundings {
  const all = [...layout.instruments.values()].filter(isGauge).map((one) => placed(layout, one));
  for (const one of all) {
    const { id } = one.gauge;
    const isNeighbour = ({ section, rivers, gauge }: Surroundings): boolean =>
      gauge.id !== id &&
      isPiezometer(gauge) &&
      (isPiezometer(one.gauge) ? section === one.section : rivers.some((river) => river.id === id));
    one.neighbours = all.filter(isNeighbour).map(({ gauge }) => gauge.id);
  }
  return new Map(all.map((one) => [one.gauge.id, one]));
}

/** All but its neighbours. */
export function placed({ sections, instruments }: Layout, gauge: Gauge): Surroundings {
  const revisions = sections.flatMap(({ timeline }) => timeline.map(({ section }) => section));
  if (!isPiezometer(gauge)) {
    const own = revisions.filter(({ riverGauge }) => riverGauge === gauge.id);
    return { gauge, rivers: [], neighbours: [], bank: bankOf(own) };
  }
  const present = sections.map(({ timeline }) => timeline[timeline.length - 1].section);
  // One that was dropped from its only surface is still on that section.
  const section = (
    sectionOf({ sections: present }, gauge) ?? sectionOf({ sections: revisions }, gauge)
  )?.id;
  const timeline = sections.find(({ id }) => id === section)?.timeline;
  if (!timeline) {
    const rivers = [...instruments.values()].filter(isRiverGauge);
    const only = rivers.length === 1 ? [{ from: ALL_TIME.from, id: rivers[0].id }] : [];
    return { gauge, rivers: only, neighbours: [] };
  }
  const rivers = timeline
    .map(({ from, section }) => ({ from, id: section.riverGauge }))
    .filter(({ id }, i, list) => i === 0 || id !== list[i - 1].id);
  return { gauge, section, rivers, neighbours: [], bank: bankOf(timeline.map((r) => r.section)) };
}

function bankOf(sections: readonly Section[]): Surroundings["bank"] {
  if (sections.length === 0) return undefined;
  const bank = { bed: Infinity, crest: -Infinity };
  for (const [, elevation] of sections.flatMap(({ ground }) => ground)) {
    bank.bed = Math.min(bank.bed, 2 * Math.floor(elevation / 2));
    bank.crest = Math.max(bank.crest, 2 * Math.ceil(elevation / 2));
  }
  return bank;
}

export function riverAt({ rivers }: Surroundings, time: number): string | undefined {
  return (rivers.length === 1 ? rivers[0] : rivers.findLast(({ from }) => from <= time))?.id;
}

/** A head may be far below the ground, since a tip may be. */
export function isFarFromBank({ gauge, bank }: Surroundings, level: number): boolean {
  if (!bank) return false;
  if (isPiezometer(gauge)) return level > Math.max(bank.crest, gauge.tipElevation) + FAR_FROM_BANK;
  return level > bank.crest + FAR_FROM_BANK || level < bank.bed - FAR_FROM_BANK;
}

/** The piezometers on a section whose heads reach no soil, and of which no engineer has said why. */
export function unusedOn(section: Section, all: SiteSurroundings): string[] {
  const listed = section.piezometricSurfaces.flatMap(({ piezometers }) => piezometers);
  const leftOut = (section.leftOut ?? []).map(({ piezometer }) => piezometer);
  const settled = new Set([...instrumentsOf(section), ...leftOut]);
  return [...all].flatMap(([id, one]) =>
    !settled.has(id) && (one.section === section.id || listed.includes(id)) ? id : [],
  );
}

/** The gauges that a section's evidence has ever read. */
export function inputsEver(timeline: readonly RevisionInForce[], all: SiteSurroundings): string[] {
  const ids = timeline.flatMap(({ section }) => [
    ...instrumentsOf(section),
    ...unusedOn(section, all),
  ]);
  return [...new Set(ids)].filter((id) => all.has(id));
}

/** Some gauges, with all those against which they are judged, and so on. */
export function withWitnesses(ids: readonly string[], all: SiteSurroundings): Set<string> {
  const found = new Set(ids);
  for (const id of found) {
    const { neighbours = [], rivers = [], gauge } = all.get(id) ?? {};
    for (const other of [...neighbours, ...rivers.flatMap((one) => one.id ?? [])]) found.add(other);
    const barometer = gauge && barometerOf(gauge);
    if (barometer) found.add(barometer);
  }
  return found;
}
