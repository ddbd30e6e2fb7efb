import { mean, median, medianAbsoluteDeviation, sampleStandardDeviation } from "simple-statistics";
import { checksum } from "./deviation";

/** A row of a form that is still being filled in: any face may be blank or not yet a number. */
export interface DraftRow {
  depth: number;
  a0?: number | null;
  a180?: number | null;
  b0?: number | null;
  b180?: number | null;
}

/** In the survey's reading units. */
export interface AxisChecksums {
  /** One for each row given, in the same order; null until both faces are read. */
  values: (number | null)[];
  mean: number | null;
  /** Sample standard deviation; null with fewer than two checksums. */
  scatter: number | null;
  scatterLimit: number;
  tooScattered: boolean;
  /** The depths whose checksum stands out from the rest, and should be read again. */
  outliers: number[];
}

export interface Checksums {
  a: AxisChecksums;
  b: AxisChecksums;
}

/** As sines, so they suit any probe. The B axis is looser: its wheels have play in the groove. */
const SCATTER_LIMIT = { a: 10 / 20000, b: 20 / 20000 };
const FEWEST_FOR_OUTLIERS = 3;
/** Four standard deviations of normal noise, in median absolute deviations. */
const OUTLIER_DEVIATIONS = 4 * 1.4826;

/** A steady checksum of any size is only the sensor's offset, so only scatter is judged. */
export function surveyChecksums(rows: readonly DraftRow[], probeConstant: number): Checksums {
  const depths = rows.map((row) => row.depth);
  const a = rows.map((row) => checksumIfRead(row.a0, row.a180));
  const b = rows.map((row) => checksumIfRead(row.b0, row.b180));
  return {
    a: summarise(a, depths, SCATTER_LIMIT.a * probeConstant),
    b: summarise(b, depths, SCATTER_LIMIT.b * probeConstant),
  };
}

export function areChecksumsDoubtful({ a, b }: Checksums): boolean {
  return [a, b].some(({ tooScattered, outliers }) => tooScattered || outliers.length > 0);
}

function checksumIfRead(face0?: number | null, face180?: number | null): number | null {
  if (face0 == null || face180 == null) return null;
  const value = checksum(face0, face180);
  return Number.isFinite(value) ? value : null;
}

function summarise(
  values: (number | null)[],
  depths: number[],
  scatterLimit: number,
): AxisChecksums {
  const read = values.filter((value) => value !== null);
  const scatter = read.length > 1 ? sampleStandardDeviation(read) : null;
  const standsOut = outlierTest(read, scatterLimit);
  return {
    values,
    mean: read.length > 0 ? mean(read) : null,
    scatter,
    scatterLimit,
    tooScattered: scatter !== null && scatter > scatterLimit,
    outliers: depths.filter((_, index) => standsOut(values[index])),
  };
}

/** Built on medians, because one mistyped reading would drag the mean and hide in the scatter. */
function outlierTest(read: number[], scatterLimit: number): (value: number | null) => boolean {
  if (read.length < FEWEST_FOR_OUTLIERS) return () => false;
  const centre = median(read);
  const limit = Math.max(2 * scatterLimit, OUTLIER_DEVIATIONS * medianAbsoluteDeviation(read));
  return (value) => value !== null && Math.abs(value - centre) > limit;
}
