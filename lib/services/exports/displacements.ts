import { formatIso } from "@/lib/common/format";
import { spanOf } from "@/lib/common/paging";
import { fromSi, unitOf } from "@/lib/common/units";
import { isCasing } from "@/lib/monitoring/instruments/instrument";
import type { Profile } from "@/lib/monitoring/instruments/survey";
import type { Actor } from "@/lib/services/accounts/actor";
import { findCasing, type Site } from "@/lib/services/sites/site";
import { getCasing } from "@/lib/services/surveys/casing";
import type { ExportTable, Row, Selection } from "./table";

/** A row for each interval of each survey, against its casing's baseline. */
export function displacementsTable(actor: Actor, site: Site, selection: Selection): ExportTable {
  const casings = selection.instrument
    ? [findCasing(site, selection.instrument)]
    : [...site.instruments.values()].filter(isCasing);
  const { from, to } = spanOf(selection);
  async function* pages(): AsyncGenerator<Row[]> {
    for (const { id } of casings) {
      const { profiles } = await getCasing(actor, site.id, id);
      for (const profile of profiles.filter(({ time }) => time >= from && time <= to)) {
        yield rowsOf(site, id, profile, profiles[0].time);
      }
    }
  }
  const depths = ["Top", "Bottom"].map((name) => `${name} depth (${unitOf("length", site.units)})`);
  const movements = [
    "Incremental A",
    "Incremental B",
    "Cumulative A",
    "Cumulative B",
    "Cumulative downslope",
    "Cumulative resultant",
  ].map((name) => `${name} (${unitOf("smallLength", site.units)})`);
  return {
    headings: ["Instrument", "Baseline", ...depths, ...movements, "Bearing (degrees)", "Warnings"],
    pages: pages(),
  };
}

function rowsOf({ units, timeZone }: Site, id: string, profile: Profile, baseline: number): Row[] {
  const convert = fromSi(units);
  const small = (metres: number | null): number | null =>
    metres && Number(convert(metres, "smallLength").toFixed(4));
  return profile.intervals.map(({ top, bottom, incremental, cumulative }) => ({
    time: new Date(profile.time),
    cells: [
      ...[id, formatIso(baseline, timeZone), convert(top, "length"), convert(bottom, "length")],
      ...[incremental.a, incremental.b, cumulative.a, cumulative.b].map(small),
      ...[cumulative.downslope, cumulative.resultant].map(small),
      cumulative.bearing && Math.round(cumulative.bearing),
      profile.warnings.join(" "),
    ],
  }));
}
