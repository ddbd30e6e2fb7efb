/** An instrument's installation and calibrations, in words. */
import { topOf } from "./casing-charts";
import { sectionName } from "@/components/shared/site/wording";
import { formatDate, formatDuration, formatPlain, formatQuantity } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { sectionOf } from "@/lib/monitoring/site/placement";
import { type Section, surfacesInUse } from "@/lib/monitoring/site/section";
import { barometerOf, type Instrument, isPiezometer } from "@/lib/monitoring/instruments/instrument";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { elevationAt } from "@/lib/analysis/stability/model/line";

interface Fact {
  term: string;
  value: string;
}

type Calibration = NonNullable<
  Extract<Instrument, { calibrations?: unknown }>["calibrations"]
>[number];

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
  const bearing = (value: number | undefined): string | false => value !== undefined && `${value}°`;
  const { id, station } = instrument;
  const section = sectionOf(site, instrument);
  const casing = instrument.kind === "slope-indicator" && instrument;
  const accepted = casing && casing.acceptedRate;
  const basis = instrument.staleAfterHours === undefined ? "follows its readings" : "as set";
  const facts = {
    Section: section && sectionName(section),
    Station: length(station),
    Ground: section && station !== undefined && length(elevationAt(section.ground, station)),
    Tip: isPiezometer(instrument) && length(instrument.tipElevation),
    "Top of pipe": "topOfPipe" in instrument && length(instrument.topOfPipe),
    "Top of casing": casing && length(topOf(casing, section)),
    "A0 azimuth": casing && bearing(casing.azimuth),
    "Downslope azimuth": casing && bearing(casing.downslopeAzimuth),
    "Accepted rate":
      accepted &&
      `${formatPlain(accepted.perYear)} ${unitOf("smallLength", site.units)}/year (${accepted.reason})`,
    Datum: "datum" in instrument && length(instrument.datum),
    Barometer: barometerOf(instrument),
    "Piezometric surface": isPiezometer(instrument) && describeSurfaces(section, id),
    "Overdue after": `${formatDuration(overdueAfter)} (${basis})`,
    "Out of service": describeOutages(instrument, site.timeZone).join("; "),
  };
  return Object.entries(facts).flatMap(([term, value]) => (value ? { term, value } : []));
}

function describeCalibration(sheet: Calibration, length: string): string {
  if ("topOfPipe" in sheet) return `Top of pipe at ${formatQuantity(sheet.topOfPipe, length)}`;
  if ("datum" in sheet) return `Datum at ${formatQuantity(sheet.datum, length)}`;
  if (!("formula" in sheet)) {
    if (sheet.curve)
      return `Gauge to true ${sheet.unit}: ${sheet.curve.map((row) => row.join(" → ")).join(", ")}`;
    return `True ${sheet.unit} from the gauge by slope ${sheet.slope ?? 1}, offset ${sheet.offset ?? 0}`;
  }
  const formula =
    sheet.formula === "polynomial"
      ? `A R² + B R + C, with A, B, C = ${sheet.coefficients.join(", ")}`
      : `${sheet.formula}, with G = ${sheet.gaugeFactor} and R0 = ${sheet.zeroReading}`;
  return [
    `${sheet.unit} = ${formula}`,
    `R in ${sheet.input}`,
    sheet.thermalFactor !== undefined &&
      `${sheet.thermalFactor} ${sheet.unit}/°C from ${sheet.zeroTemperature} °C`,
    sheet.zeroBarometric !== undefined &&
      `air at ${sheet.zeroBarometric} ${sheet.unit} for the zero`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** Oldest first. */
export function calibrationFacts(
  { units, timeZone }: SiteDocument,
  instrument: Instrument,
): Fact[] {
  const sheets: Calibration[] = ("calibrations" in instrument && instrument.calibrations) || [];
  const start = ({ from }: Calibration): number => (from ? Date.parse(from) : -Number.MAX_VALUE);
  return sheets
    .toSorted((a, b) => start(a) - start(b))
    .map((sheet) => ({
      term: sheet.from ? `From ${formatDate(sheet.from, timeZone)}` : "From the start",
      value: [describeCalibration(sheet, unitOf("length", units)), sheet.note]
        .filter(Boolean)
        .join(". "),
    }));
}
