import type { Circle } from "../model/model";
import type { Section } from "../section/section";
import type { Cell, Strip } from "../section/strips";

const EMPTY = new Float64Array(0);

// prettier-ignore
const COLUMNS = [
  "x", "y", "sin", "cos", "friction", "driving", "resisting", "horizontal", "tipping",
  "sideSlope", "sideShear",
] as const;

/**
 * The slices of one mass, which slides to the right: the table that every method reads. It is
 * filled again for each surface, so a search allocates no arrays.
 *
 * Slice i lies between sides i and i + 1. Its base is straight and dips at α, positive downwards
 * to the right. With V the vertical and H the horizontal load on it, weight included:
 *
 *     driving   = V sin α + H cos α
 *     resisting = c l + (V cos α - H sin α - u l) tan φ
 *
 * That is the Mohr-Coulomb strength in effective stress, before the side forces add to the normal
 * force (Tezulas 1982, eq. 3.17). V is positive downwards, H to the right, and the pore pressure u
 * and normal forces in compression. Section numbers in methods/ are those of that thesis, which
 * sets out the original papers: "A Study on Stability of Fill on Clay Subsoil", Boğaziçi University.
 */
export class SliceTable {
  count = 0;
  /** The circle that the surface lies on, wholly or in part. */
  circle: Circle | undefined = undefined;

  /** The foot of each side. */
  x = EMPTY;
  y = EMPTY;
  sin = EMPTY;
  cos = EMPTY;
  /** tan φ. */
  friction = EMPTY;
  driving = EMPTY;
  resisting = EMPTY;
  horizontal = EMPTY;
  /** H times its height above the middle of the base. */
  tipping = EMPTY;
  readonly strips: Strip[] = [];
  readonly cells: Cell[] = [];

  /** A method's assumption: the slope of the force on each side, before it is scaled by λ. */
  sideSlope = EMPTY;
  /** A method's answer: the shear on each side, positive where it drags the lower slice down. */
  sideShear = EMPTY;

  constructor(readonly section: Section) {}

  /** Makes room for this many slices, keeping those that it holds. */
  reserve(slices: number): void {
    if (slices < this.x.length) return;
    const length = Math.max(2 * slices, 96);
    const buffer = new Float64Array(COLUMNS.length * length);
    COLUMNS.forEach((name, i) => {
      const column = buffer.subarray(i * length, (i + 1) * length);
      column.set(this[name]);
      this[name] = column;
    });
  }
}
