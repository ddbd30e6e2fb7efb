import { raiseLine } from "../model/line";
import type { Line } from "../model/model";
import { doubt, note, type Warning } from "../result/warning";
import { spansBelow, type Slip, type Extent } from "../surfaces/slip";
import type { SearchSpace } from "./space";

/** A surface this close to a limit, as a share of its width, is taken to be held by it. */
const NEAR = 2e-3;

function endWarnings(
  space: SearchSpace,
  end: "entry" | "exit",
  x: number,
  near: number,
): Warning[] {
  const range: Extent = space[end];
  const [from, to] = range.map((distance) => space.ground.pointAt(distance)[0]);
  const given = space.limits[end] !== undefined;
  // A range of one point pins the surface on purpose.
  if (given && from === to) return [];
  if (x - from > near && to - x > near) return [];
  return [
    doubt(
      given
        ? `The surface touches the edge of the ${end} range. A wider range may give a lower factor.`
        : `The surface's ${end} touches the edge of the section. A longer section may give a lower factor.`,
    ),
  ];
}

/** Says which limits of the search the critical surface touches, since they may hide a worse one. */
export function edgeWarnings(space: SearchSpace, { stretches }: Slip): Warning[] {
  const [entry, exit] = [stretches[0].x0, stretches[stretches.length - 1].x1];
  const near = NEAR * (exit - entry);
  const warnings = [
    ...endWarnings(space, "entry", entry, near),
    ...endWarnings(space, "exit", exit, near),
  ];
  const reaches = (line: Line, rise: number): boolean =>
    spansBelow(stretches, raiseLine(line, rise), 0).length > 0;
  if (!reaches(space.ground.points, -1.5 * space.minimumDepth)) {
    warnings.push(
      note(
        'The surface is about as shallow as the search allows. Raise "minimumDepth" to look for a deeper slide.',
      ),
    );
  }
  if (reaches(space.section.base, 0.1 * near)) {
    warnings.push(note("The surface touches the base, the lower edge of the section."));
  }
  return warnings;
}
