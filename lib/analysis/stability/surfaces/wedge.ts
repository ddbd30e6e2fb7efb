import { elevationAt } from "../model/line";
import type { Line, Point, PolylineSurface, WedgeSurface } from "../model/model";
import { failed, type Failure } from "../result/failure";
import { orient, type Section } from "../section/section";
import { cellAt, stripIndexAt } from "../section/strips";

/** The first point beyond `from`, going down at `dip` to the side `way`, where the soil may change. */
function nextChange(
  section: Section,
  [x, y]: Point,
  way: 1 | -1,
  dip: number,
  level: number,
): Point {
  const { strips, tolerance } = section;
  const strip = strips[stripIndexAt(strips, x + way * tolerance)];
  let run = Math.min((y - level) / dip, way > 0 ? strip.right - x : x - strip.left);
  for (const { top, topSlope } of strip.cells) {
    const toTop = (y - top - topSlope * (x - strip.origin)) / (dip + way * topSlope);
    if (toTop > tolerance && toTop < run) run = toTop;
  }
  return [x + way * run, y - dip * run];
}

/** From the ground down to the sliding level, at 45° + φ/2 (active) or 45° - φ/2 in each soil. */
function ramp(section: Section, start: number, way: 1 | -1, level: number): Line | Failure {
  const { strips, tolerance, model } = section;
  const top = elevationAt(model.ground, start, way > 0 ? "left" : "right");
  if (top < level - tolerance) return "wedgeAboveGround";
  const points: Line = [[start, top]];
  let lastDip = NaN;
  for (let point = points[0]; point[1] > level + tolerance;) {
    const [x, y] = point;
    const strip = strips[stripIndexAt(strips, x + way * tolerance)];
    const { friction } = cellAt(strip, x, y - 1e3 * tolerance);
    const dip = Math.hypot(1, friction) + way * friction;
    point = nextChange(section, point, way, dip, level);
    if (dip === lastDip) points.pop();
    points.push(point);
    lastDip = dip;
  }
  points[points.length - 1][1] = level;
  return points;
}

/** The three-block surface of the Corps of Engineers, in a section where the toe is on the right. */
export function wedgePolyline(
  section: Section,
  { wedge }: WedgeSurface,
): PolylineSurface | Failure {
  const active = ramp(section, orient(section, wedge.scarp), 1, wedge.level);
  if (failed(active)) return active;
  const passive = ramp(section, orient(section, wedge.toe), -1, wedge.level);
  if (failed(passive)) return passive;
  if (active[active.length - 1][0] >= passive[passive.length - 1][0]) return "wedgeTooShort";
  const polyline = [...active, ...passive.reverse()].map(([x, y]): Point => [
    orient(section, x),
    y,
  ]);
  return { polyline: section.direction === "left" ? polyline.reverse() : polyline };
}
