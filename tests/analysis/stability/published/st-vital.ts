import { line, soil, type Slope } from "../slopes";
import type { Problem } from "./problem";

/** The bank of the Red River at St. Vital, Winnipeg, at residual strength (Van Cauwenberghe 1972). */
export const ST_VITAL_BANK: Slope = {
  units: "us",
  ground: line(
    -200,
    759.8,
    0,
    759.8,
    8,
    757.7,
    9,
    756.4,
    19,
    754.8,
    34,
    749.9,
    62,
    745.6,
    83,
    744.2,
    107,
    742.7,
    138,
    739.8,
    198,
    736.1,
    207,
    732.3,
    245,
    726.5,
    252,
    723,
    500,
    716,
  ),
  layers: [soil(109, 0, 11)],
  base: 708,
  piezometricLine: line(-1000, 735, 207, 732.3, 245, 726.5, 500, 726.5),
  riverLevel: 726.5,
};

export const OBSERVED_SLIDE = {
  polyline: line(
    9,
    756.4,
    27.5,
    730,
    40,
    720,
    52.5,
    715,
    67.5,
    712.5,
    100,
    710,
    222.5,
    710,
    237.5,
    715,
    255,
    726.5,
  ),
};

/** The thesis's own figures for these come from slices that straddle the surfaces' corners. */
const source = "Van Cauwenberghe 1972; value by a separate solver";

export const ST_VITAL: Problem[] = [
  {
    name: "St. Vital, three blocks",
    source,
    slope: ST_VITAL_BANK,
    surface: { polyline: line(9, 756.4, 47.5, 710, 235, 710, 255, 726.5) },
    factors: { "janbu-simplified": 1.187, spencer: 1.365, "morgenstern-price": 1.288 },
    allowed: [0.01, 0.01],
  },
  {
    name: "St. Vital, observed slide",
    source,
    slope: ST_VITAL_BANK,
    surface: OBSERVED_SLIDE,
    factors: { "janbu-simplified": 1.135, spencer: 1.235, "morgenstern-price": 1.195 },
    allowed: [0.01, 0.01],
  },
  {
    name: "St. Vital, line of thrust",
    source,
    slope: {
      ...ST_VITAL_BANK,
      thrustLine: line(17.5, 744, 37.5, 735, 55, 730, 90, 725, 150, 720, 222.5, 717.5, 251, 723),
    },
    surface: OBSERVED_SLIDE,
    factors: { "parallel-thrust": 1.307 },
    allowed: [0.015, 0.015],
  },
  {
    name: "St. Vital, peak strength",
    source,
    slope: { ...ST_VITAL_BANK, layers: [soil(109, 288, 16)] },
    surface: { search: "circle" },
    factors: { bishop: 2.595 },
    allowed: [0.01, 0.005],
  },
];
