/** Checks across the parts of a site document, which no one part's schema can make. */
import { parseModel } from "@/lib/analysis/stability";
import { WATER_UNIT_WEIGHT } from "@/lib/analysis/stability/model/model";
import { fromSi } from "@/lib/common/units";
import {
  barometerOf,
  type Instrument,
  isBarometer,
  isPiezometer,
  isRiverGauge,
  kindOf,
} from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "./document";
import { buildModel } from "./model";
import { type Rule, watchableOf } from "./rule";
import { instrumentsOf, type Section } from "./section";

type Path = PropertyKey[];
type Faults = Generator<[Path, string]>;
type Instruments = Map<string, Instrument>;

export function* inconsistencies(site: SiteDocument): Faults {
  const instruments = new Map(site.instruments.map((instrument) => [instrument.id, instrument]));
  yield* waterFaults(site);
  for (const list of ["instruments", "sections", "rules"] as const) {
    yield* repeatedIds([list], site[list]);
  }
  for (const [i, instrument] of site.instruments.entries()) {
    yield* within(["instruments", i], instrumentFaults(instrument, instruments));
  }
  for (const [i, section] of site.sections.entries()) {
    yield* within(["sections", i], sectionFaults(section, instruments));
    yield* within(["sections", i], engineFaults(section, site));
  }
  for (const [i, rule] of site.rules.entries()) {
    yield* within(["rules", i, "watch"], watchFaults(rule, site, instruments));
  }
}

function* within(prefix: Path, faults: Faults): Faults {
  for (const [path, message] of faults) yield [[...prefix, ...path], message];
}

function* repeatedIds(path: Path, items: { id: string }[]): Faults {
  const seen = new Set<string>();
  for (const [i, { id }] of items.entries()) {
    if (seen.has(id)) yield [[...path, i, "id"], `"${id}" is used twice`];
    seen.add(id);
  }
}

/** Catches a document whose units were switched without its numbers. */
function* waterFaults({ units, waterUnitWeight }: SiteDocument): Faults {
  const [least, most] = [9, 12].map((weight) => fromSi(units)(weight, "unitWeight"));
  if (waterUnitWeight !== undefined && (waterUnitWeight < least || waterUnitWeight > most)) {
    yield [["waterUnitWeight"], `must be near ${WATER_UNIT_WEIGHT[units]} in "${units}" units`];
  }
}

function* instrumentFaults(instrument: Instrument, instruments: Instruments): Faults {
  const barometer = barometerOf(instrument);
  if (barometer && !has(instruments, barometer, isBarometer)) {
    yield [["barometer"], `the site has no barometer "${barometer}"`];
  }
  for (const [field, fault] of Object.entries(kindOf(instrument).faults?.(instrument) ?? {})) {
    if (fault) yield [[field], fault];
  }
}

function has(instruments: Instruments, id: string, test: (one: Instrument) => boolean): boolean {
  const instrument = instruments.get(id);
  return instrument !== undefined && test(instrument);
}

function* sectionFaults(section: Section, instruments: Instruments): Faults {
  const { riverGauge, toe, piezometricSurfaces, layers, mechanisms } = section;
  yield* repeatedIds(["piezometricSurfaces"], piezometricSurfaces);
  yield* repeatedIds(["mechanisms"], mechanisms);
  if (riverGauge && !has(instruments, riverGauge, isRiverGauge)) {
    yield [["riverGauge"], `the site has no river gauge "${riverGauge}"`];
  }
  if (riverGauge && toe === undefined && piezometricSurfaces.length > 0) {
    yield [["toe"], "is required with a river gauge: it is where the heads meet the river"];
  }
  for (const [i, { piezometers, assumed = [] }] of piezometricSurfaces.entries()) {
    if (piezometers.length + assumed.length === 0) {
      yield [["piezometricSurfaces", i], "needs a piezometer or an assumed head"];
    }
    for (const [j, id] of piezometers.entries()) {
      if (has(instruments, id, isPiezometer)) continue;
      yield [["piezometricSurfaces", i, "piezometers", j], `the site has no piezometer "${id}"`];
    }
  }
  for (const [i, { piezometer: id }] of (section.leftOut ?? []).entries()) {
    if (!instruments.has(id)) {
      yield [["leftOut", i, "piezometer"], `the site has no piezometer "${id}"`];
    } else if (instrumentsOf(section).includes(id)) {
      yield [["leftOut", i, "piezometer"], `"${id}" is in a surface, so it is not left out`];
    }
  }
  for (const [i, { piezometricSurface: id }] of layers.entries()) {
    if (id && !piezometricSurfaces.some((surface) => surface.id === id)) {
      yield [["layers", i, "piezometricSurface"], `the section has no surface "${id}"`];
    }
  }
  for (const [i, { strength }] of mechanisms.entries()) {
    if (strength === "residual" && !layers.some((layer) => layer.residual)) {
      yield [["mechanisms", i, "strength"], "no layer has a residual strength"];
    }
  }
}

function* engineFaults(section: Section, { units }: SiteDocument): Faults {
  for (const [i, mechanism] of section.mechanisms.entries()) {
    try {
      parseModel(buildModel({ units }, section, mechanism, { lines: {} }));
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      yield [["mechanisms", i], `cannot be analysed: ${error.message}`];
    }
  }
}

export function* watchFaults(
  { watch }: Rule,
  site: SiteDocument,
  instruments: Instruments,
): Faults {
  const { of, name } = watchableOf(watch);
  if (watch.section) {
    const section = site.sections.find(({ id }) => id === watch.section);
    if (!section) yield [["section"], `the site has no section "${watch.section}"`];
    else if (watch.mechanism && !section.mechanisms.some(({ id }) => id === watch.mechanism)) {
      yield [["mechanism"], `section "${section.id}" has no mechanism "${watch.mechanism}"`];
    }
    if (of !== "section") yield [["quantity"], `a section has no ${name.toLowerCase()}`];
    return;
  }
  if (watch.mechanism) yield [["mechanism"], "belongs to a section, and not to an instrument"];
  const instrument = instruments.get(watch.instrument ?? "");
  if (!instrument) yield [["instrument"], `the site has no instrument "${watch.instrument}"`];
  else if (of === "section" || !of(instrument)) {
    yield [["quantity"], `"${instrument.id}" gives no ${name.toLowerCase()}`];
  }
}
