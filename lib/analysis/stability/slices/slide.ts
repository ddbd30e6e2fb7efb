import { elevationAt } from "../model/line";
import type { CircleSurface, Model, PolylineSurface } from "../model/model";
import { failed, type Failure } from "../result/failure";
import type { Warning } from "../result/warning";
import type { Direction, Section, Sections } from "../section/section";
import { groundAt } from "../section/strips";
import { placeSurface } from "../surfaces/given";
import type { Slip } from "../surfaces/slip";
import { cutSlices, DEFAULT_SLICES } from "./slicer";
import { SliceTable } from "./table";

type GivenSurface = CircleSurface | PolylineSurface;

/** The mass above a surface, cut into slices and ready for any method. */
export interface Slide {
  surface: GivenSurface;
  table: SliceTable;
  warnings: Warning[];
}

export function tableOf(section: Section, slip: Slip): SliceTable | Failure {
  const table = new SliceTable(section);
  return cutSlices(table, slip, section.model.slices ?? DEFAULT_SLICES) ?? table;
}

export function slideOneWay(section: Section, surface: GivenSurface): Slide | Failure {
  const placed = placeSurface(section, surface);
  if (failed(placed)) return placed;
  const table = tableOf(section, placed.slip);
  return failed(table) ? table : { surface, table, warnings: placed.warnings };
}

/** The way that the ground falls over a surface, and then the other way. */
function likelyDirections({ ground }: Model, surface: GivenSurface): [Direction, Direction] {
  const xs =
    "circle" in surface
      ? [surface.circle.x - surface.circle.radius, surface.circle.x + surface.circle.radius]
      : surface.polyline.map(([x]) => x);
  const fall = elevationAt(ground, Math.min(...xs)) - elevationAt(ground, Math.max(...xs));
  return fall >= 0 ? ["right", "left"] : ["left", "right"];
}

/** What drives a mass that has no strength: the moment on a circle, or else the thrust. */
function driveOf({ table: { count, y, cos, driving, tipping, circle } }: Slide): number {
  let drive = 0;
  for (let i = 0; i < count; i++) {
    const thrust = driving[i] / cos[i];
    drive += circle ? thrust * (circle.y - (y[i] + y[i + 1]) / 2) - tipping[i] : thrust;
  }
  return drive;
}

function runsDownhill({ table: { count, x, y, strips, section } }: Slide): boolean {
  return groundAt(strips[0], x[0]) >= y[count] - 1e3 * section.tolerance;
}

/**
 * The mass, sliding the way that it is driven harder. That is settled once for all the methods:
 * one that has no answer must not fall back on the high factor of a slide the other way.
 */
export function slideEitherWay(
  model: Model,
  sections: Sections,
  surface: GivenSurface,
): Slide | Failure {
  const [likely, other] = likelyDirections(model, surface);
  const first = slideOneWay(sections(likely), surface);
  // An earthquake, or water in a crack, pushes whichever way the mass is taken to slide.
  const pushed = model.seismic || model.tensionCrack?.depth;
  if (!failed(first) && !pushed && driveOf(first) > 0) return first;
  const second = slideOneWay(sections(other), surface);
  // A buried end may be the foot of a crack at the scarp, but not at the toe.
  if (failed(first)) return !failed(second) && runsDownhill(second) ? second : first;
  if (failed(second)) return runsDownhill(first) ? first : second;
  return driveOf(first) >= driveOf(second) ? first : second;
}
