import type { Failure } from "../result/failure";
import { cohesionAt, depthInCell } from "../section/strips";
import type { SliceTable } from "../slices/table";
import { checkMobilisation, findMobilisation, firstGuess, type Imbalance } from "./mobilisation";

/**
 * The point that moments are taken about: the circle's centre or, for a polyline, that of the arc
 * with the same ends and depth. A plane's is so far off that its moments are its forces.
 */
function pole(table: SliceTable): { x: number; y: number } {
  const { circle, x, y, count } = table;
  if (circle) return circle;
  const [run, rise] = [x[count] - x[0], y[count] - y[0]];
  const depth = Math.max(depthRatio(table), 1e-9);
  // In chords above the chord, and never below the higher end.
  const height = Math.max(1 / (8 * depth) - depth / 2, Math.abs(rise) / (2 * run));
  return { x: x[0] + run / 2 - height * rise, y: y[0] + rise / 2 + height * run };
}

/**
 * Fellenius (1927), the ordinary method of slices (Tezulas §3.2 B): moments, with no side forces.
 * They are positive in the sense of sliding. The normal force is not clamped at zero.
 */
export function fellenius(table: SliceTable): number | Failure {
  const { count, x, y, sin, cos, driving, resisting, tipping } = table;
  const centre = pole(table);
  let drive = 0;
  let resistance = 0;
  for (let i = 0; i < count; i++) {
    const arm = (centre.x - x[i]) * sin[i] + (centre.y - y[i]) * cos[i];
    drive += arm * driving[i] - tipping[i];
    resistance += arm * resisting[i];
  }
  return drive > 0 && resistance <= 0
    ? "noStrength"
    : checkMobilisation(drive / Math.abs(resistance));
}

/**
 * With no shear on its sides, a slice adds (driving - resisting / F) / m-alpha to the horizontal
 * thrust, which is positive in compression; m-alpha = cos α + sin α tan φ / F. Janbu's simplified
 * method makes the sum of these zero, and Bishop's their moment.
 */
class LevelSideForces implements Imbalance {
  value = NaN;
  slope = NaN;

  constructor(
    private readonly table: SliceTable,
    /** The elevation that moments are taken about; undefined to sum forces. */
    private readonly axis: number | undefined,
  ) {}

  evaluate(mobilisation: number): boolean {
    const { count, y, sin, cos, friction, driving, resisting, tipping } = this.table;
    const moments = this.axis !== undefined;
    const axis = this.axis ?? 0;
    let value = 0;
    let slope = 0;
    for (let i = 0; i < count; i++) {
      const lean = sin[i] * friction[i];
      const mAlpha = cos[i] + mobilisation * lean;
      if (mAlpha <= 0) return false;
      const inverse = 1 / mAlpha;
      const thrust = (driving[i] - mobilisation * resisting[i]) * inverse;
      const arm = moments ? axis - (y[i] + y[i + 1]) / 2 : 1;
      value += moments ? arm * thrust - tipping[i] : thrust;
      slope -= arm * (resisting[i] + thrust * lean) * inverse;
    }
    this.value = value;
    this.slope = slope;
    return true;
  }
}

/** Bishop (1955), simplified (Tezulas §3.2 F). */
export function bishop(table: SliceTable): number | Failure {
  return findMobilisation(new LevelSideForces(table, pole(table).y), firstGuess(table));
}

/** Janbu, Bjerrum and Kjaernsli (1956), before correction (Tezulas §3.3 E). */
export function janbu(table: SliceTable): number | Failure {
  return findMobilisation(new LevelSideForces(table, undefined), firstGuess(table));
}

/** The greatest distance of the surface below its chord, as a share of the chord. */
function depthRatio({ count, x, y }: SliceTable): number {
  const run = x[count] - x[0];
  const rise = y[count] - y[0];
  let deepest = 0;
  for (let i = 1; i < count; i++) {
    deepest = Math.max(deepest, (x[i] - x[0]) * rise - (y[i] - y[0]) * run);
  }
  return deepest / (run * run + rise * rise);
}

/** A kind of strength counts in full once it acts on this share of the surface. */
const FULL_SHARE = 0.02;

/**
 * Janbu's b: 0.69 with no friction, 0.31 with no cohesion, and 0.5 with both anywhere. It is eased
 * between them, so that F does not jump when a surface grazes another soil.
 */
function soilCoefficient({ count, x, y, cos, strips, cells }: SliceTable): number {
  let [whole, cohesive, frictional] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    const depth = depthInCell(strips[i], cells[i], (x[i] + x[i + 1]) / 2, (y[i] + y[i + 1]) / 2);
    const length = (x[i + 1] - x[i]) / cos[i];
    whole += length;
    if (cohesionAt(cells[i], depth) > 0) cohesive += length;
    if (cells[i].friction > 0) frictional += length;
  }
  const presence = (length: number): number => Math.min(1, length / (FULL_SHARE * whole));
  return 0.5 + 0.19 * (presence(cohesive) - presence(frictional));
}

/** Janbu's f0 = 1 + b (d/L − 1.4 (d/L)²), the usual fit to his chart, held level beyond the fit's peak. */
export function janbuCorrection(table: SliceTable): number {
  const ratio = Math.min(depthRatio(table), 1 / 2.8);
  return 1 + soilCoefficient(table) * (ratio - 1.4 * ratio * ratio);
}
