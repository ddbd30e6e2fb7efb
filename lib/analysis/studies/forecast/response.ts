/**
 * How one piezometer follows the river, day by day: head = a + b × quick + c × slow. `quick` is the
 * river's level some days ago, averaged over a few days, and `slow` is a fading memory of that.
 */
import { least, mean, sum } from "d3-array";

/** A value on a day, counted from the first day of the river's record. */
export interface DailyValue {
  day: number;
  value: number;
}

export interface Kernel {
  /** The middle of the days that `quick` averages, before the present. */
  lag: number;
  halfWidth: number;
  /** The days in which `slow` forgets all but 1/e. */
  memory: number;
}

export interface Terms {
  kernel: Kernel;
  quick: number[];
  slow: number[];
}

export interface Response {
  kernel: Kernel;
  quickGain: number;
  slowGain: number;
}

const LAGS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 17, 21, 25, 30];

export const KERNELS: Kernel[] = LAGS.flatMap((lag) =>
  [0, 2, 4]
    .filter((halfWidth) => halfWidth <= lag)
    .flatMap((halfWidth) => [3, 10, 30, 90].map((memory) => ({ lag, halfWidth, memory }))),
);

/** Before its record starts, the river is taken to have stood at its first level. */
export function termsOf(river: readonly number[], kernel: Kernel): Terms {
  const { lag, halfWidth, memory } = kernel;
  const quick = river.map((_, day) => {
    let total = 0;
    for (let ago = lag - halfWidth; ago <= lag + halfWidth; ago++) {
      total += river[Math.max(0, day - ago)];
    }
    return total / (2 * halfWidth + 1);
  });
  const share = 1 - Math.exp(-1 / memory);
  let remembered = quick[0];
  const slow = quick.map((level) => (remembered += share * (level - remembered)));
  return { kernel, quick, slow };
}

/** The change in head between two days. A forecast adds it to the last reading. */
export function changeBetween(response: Response, terms: Terms, from: number, to: number): number {
  const { quick, slow } = terms;
  return (
    response.quickGain * (quick[to] - quick[from]) + response.slowGain * (slow[to] - slow[from])
  );
}

function centred(values: number[]): number[] {
  const middle = mean(values) ?? 0;
  return values.map((value) => value - middle);
}

const dot = (a: number[], b: number[]): number => sum(a, (value, i) => value * b[i]);

/** Least squares, with neither gain negative: a rising river does not lower a head. */
function fitKernel(terms: Terms, days: number[], heads: number[]): Response & { gain: number } {
  const [q, s] = [terms.quick, terms.slow].map((term) => centred(days.map((day) => term[day])));
  const [qq, ss, qs, qh, sh] = [dot(q, q), dot(s, s), dot(q, s), dot(q, heads), dot(s, heads)];
  const determinant = qq * ss - qs ** 2;
  const both = [(qh * ss - sh * qs) / determinant, (sh * qq - qh * qs) / determinant];
  const candidates = [[0, 0], [qh / qq, 0], [0, sh / ss], both]
    .filter((gains) => gains.every((gain) => gain >= 0 && gain < Infinity))
    .map(([quickGain, slowGain]) => ({
      quickGain,
      slowGain,
      gain: quickGain * qh + slowGain * sh,
    }));
  return { kernel: terms.kernel, ...(least(candidates, ({ gain }) => -gain) ?? candidates[0]) };
}

/** The response that explains most of the heads' variance, with the terms that it uses. */
export function fitResponse(
  candidates: readonly Terms[],
  heads: readonly DailyValue[],
): [Response, Terms] {
  const days = heads.map(({ day }) => day);
  const values = centred(heads.map(({ value }) => value));
  const fits = candidates.map((terms) => fitKernel(terms, days, values));
  const best = fits.reduce((top, { gain }, i) => (gain > fits[top].gain ? i : top), 0);
  return [fits[best], candidates[best]];
}

/** Days until the head answers: the quick term's lag or, with next to none of that, the slow one's half-life. */
export function lagOf({ kernel, quickGain, slowGain }: Response): number {
  return kernel.lag + (quickGain < slowGain / 4 ? Math.round(Math.LN2 * kernel.memory) : 0);
}
