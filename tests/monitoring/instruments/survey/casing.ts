export const MM = 0.001;
export const DAY = 86_400_000;
export const SEEDED = { seed: 1972, numRuns: 100 };

/**
 * A survey of a crooked 12 m casing. `a` and `b` give the shear in mm of each half metre, by the
 * depth of its bottom; `bias` is added to every reading's half-difference.
 */
export function surveyOf({
  day = 0,
  a = {},
  b = {},
  probeConstant = 20000,
  interval = 0.5,
  bias = 0,
  length = 12,
} = {}) {
  const tilt = (shear, depth, phase) => {
    let offset = 0;
    for (let at = depth; at > depth - interval; at -= 0.5) {
      offset += (4 * Math.sin(7 * at + phase) + (shear[at] ?? 0)) * MM;
    }
    return (offset / interval) * probeConstant;
  };
  const rows = Array.from({ length: length / interval }, (_, index) => {
    const depth = (index + 1) * interval;
    const [tiltA, tiltB] = [tilt(a, depth, 0) + bias, tilt(b, depth, 2)];
    const offset = probeConstant / 2000;
    return { depth, a0: offset + tiltA, a180: offset - tiltA, b0: tiltB, b180: -tiltB };
  });
  return { time: day * DAY, probeConstant, interval, rows };
}

export const baseline = surveyOf();

/** 12 mm of shear between 9 and 10 m. */
export const sheared = surveyOf({ day: 30, a: { 9.5: 7, 10: 5 } });

export function without(survey, isMissing) {
  return { ...survey, rows: survey.rows.filter((row) => !isMissing(row.depth)) };
}

export function withRow(survey, depth, change) {
  const rows = survey.rows.map((row) => (row.depth === depth ? { ...row, ...change } : row));
  return { ...survey, rows };
}

export function aAxisOnly(survey) {
  return { ...survey, rows: survey.rows.map(({ depth, a0, a180 }) => ({ depth, a0, a180 })) };
}
