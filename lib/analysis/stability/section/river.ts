import { elevationAt, extent } from "../model/line";
import type { Line, Model } from "../model/model";

export type Riverbank = Pick<Model, "ground" | "piezometricLine" | "riverLevel" | "riverSide">;

/** The stretches of x in which the river stands on the ground, and any doubt about them. */
export interface Flood {
  reaches: [number, number][];
  warning?: string;
}

/** Where water that covers point `start` of the ground meets the bank, going left or right. */
function shore(ground: Line, level: number, start: number, step: 1 | -1): number {
  for (let i = start + step; i >= 0 && i < ground.length; i += step) {
    const [[wetX, wetY], [x, y]] = [ground[i - step], ground[i]];
    if (y >= level) return x + ((wetX - x) * (y - level)) / (y - wetY);
  }
  return step * Infinity;
}

function poolsAt(ground: Line, level: number, points: number[]): Flood["reaches"] {
  return points
    .filter((i) => ground[i][1] < level)
    .map((i) => [shore(ground, level, i, -1), shore(ground, level, i, 1)]);
}

/** The lower end or, between ends of one height, that with the higher piezometric line. */
function openSide({ ground, piezometricLine }: Riverbank): "left" | "right" | undefined {
  let fall = ground[0][1] - ground[ground.length - 1][1];
  if (fall === 0 && piezometricLine?.length) {
    const [left, right] = extent(ground);
    fall = elevationAt(piezometricLine, right) - elevationAt(piezometricLine, left);
  }
  if (fall === 0) return undefined;
  return fall > 0 ? "right" : "left";
}

/** A levee falls away on its far side, by a quarter of its height or more. A far bank does not. */
function leveeBetween(ground: Line, depression: number, end: number): boolean {
  const between = ground.slice(Math.min(depression, end), Math.max(depression, end) + 1);
  const crest = Math.max(...between.map(([, y]) => y));
  return crest - ground[end][1] >= (crest - ground[depression][1]) / 4;
}

/** The river comes in from one end and stops at the first ground as high as itself. */
export function flood(model: Riverbank): Flood {
  const { ground, riverLevel, riverSide } = model;
  if (riverLevel === undefined) return { reaches: [] };
  const side = riverSide ?? openSide(model);
  const last = ground.length - 1;
  const ends = side === undefined ? [0, last] : [side === "left" ? 0 : last];
  const reaches = poolsAt(ground, riverLevel, ends);
  if (reaches.length === 2 && reaches[0][1] < Infinity) {
    const warning =
      'Both ends of the section are equally low, so the river stands on both sides. Set "riverSide" if it does not.';
    return { reaches, warning };
  }
  if (reaches.length > 0) return { reaches };

  const bed = Math.min(...ground.map(([, y]) => y));
  if (bed >= riverLevel) return { reaches };
  const deepest = ground.flatMap(([, y], i) => (y === bed ? [i] : []));
  const channel = deepest.filter((i) => ends.some((end) => !leveeBetween(ground, i, end)));
  if (channel.length === 0) return { reaches };
  if (riverSide) {
    const warning = `The ground at the river's end is above the river, so the river stands nowhere in the section. End the section in the river's bed, or leave out "riverSide".`;
    return { reaches, warning };
  }
  return {
    reaches: poolsAt(ground, riverLevel, channel),
    warning:
      'Both ends of the section are above the river, so it stands in the deepest depression between them. Set "riverSide" if it does not.',
  };
}
