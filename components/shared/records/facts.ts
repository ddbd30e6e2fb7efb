/** An instrument's installation and calibrations, in words. */
import { sectionName } from "@/components/shared/site/wording";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { formatDate, formatDuration, formatQuantity } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import {
  barometerOf,
  type Instrument,
  isPiezometer,
  kindOf,
} from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { sectionOf } from "@/lib/monitoring/site/placement";
import { type Section, surfacesInUse } from "@/lib/monitoring/site/section";
import type { InstrumentStatus } from "@/lib/services/status/status";

interface Fact {
  term: string;
  value: string;
}

export function describeOutages({ outOfService = [] }: Instrument, zone: string): string[] {
  return outOfService.map(({ from, until, reason }) => {
    const end = until ? `to ${formatDate(until, zone)}` : "onwards";
    return `${formatDate(from, zone)} ${end}${reason ? ` (${reason})` : ""}`;
  });
}

function describeSurfaces(section: Section | undefined, id: string): string {
  if (!section) return "None: it is on no section";
  const surfaces = surfacesInUse(section).filter(({ piezometers }) => piezometers.includes(id));
  if (surfaces.length > 0) return surfaces.map((one) => one.id).join(", ");
  const leftOut = section.leftOut?.find(({ piezometer }) => piezometer === id);
  return leftOut ? `Left out: ${leftOut.reason}` : "None in use";
}

export function installationFacts(
  site: SiteDocument,
  instrument: Instrument,
  { overdueAfter }: InstrumentStatus,
): Fact[] {
  const length = (value: number | undefined): string | false =>
    value !== undefined && formatQuantity(value, unitOf("length", site.units));
  const { id, station } = instrument;
  const section = sectionOf(site, instrument);
  const ground =
    section && station !== undefined ? elevationAt(section.ground, station) : undefined;
  const basis = instrument.staleAfterHours === undefined ? "follows its readings" : "as set";
  const facts = {
    Section: section && sectionName(section),
    Station: length(station),
    Ground: length(ground),
    Tip: isPiezometer(instrument) && length(instrument.tipElevation),
    ...kindOf(instrument).facts?.(instrument, site.units, ground),
    Barometer: barometerOf(instrument),
    "Piezometric surface": isPiezometer(instrument) && describeSurfaces(section, id),
    "Overdue after": `${formatDuration(overdueAfter)} (${basis})`,
    "Out of service": describeOutages(instrument, site.timeZone).join("; "),
  };
  return Object.entries(facts).flatMap(([term, value]) => (value ? { term, value } : []));
}

/** Oldest first. */
export function calibrationFacts(
  { units, timeZone }: SiteDocument,
  instrument: Instrument,
): Fact[] {
  const { calibration } = kindOf(instrument);
  const sheets = ("calibrations" in instrument && instrument.calibrations) || [];
  const start = ({ from }: { from?: string }): number =>
    from ? Date.parse(from) : -Number.MAX_VALUE;
  return sheets
    .toSorted((a, b) => start(a) - start(b))
    .map((sheet) => ({
      term: sheet.from ? `From ${formatDate(sheet.from, timeZone)}` : "From the start",
      value: [calibration?.describe(sheet, units), sheet.note].filter(Boolean).join(". "),
    }));
}
