import { line, soil, type Slope } from "../slopes";
import type { Problem } from "./problem";

const THREE_SOILS: Slope = {
  units: "si",
  ground: line(0, 25, 30, 25, 50, 35, 90, 35),
  layers: [
    soil(19.5, 0, 38),
    soil(19.5, 5.3, 23, line(0, 25, 30, 25, 50, 29, 54, 31, 90, 31)),
    soil(19.5, 7.2, 20, line(0, 25, 30, 25, 40, 27, 52, 24, 90, 24)),
  ],
  base: 20,
};

export const ACADS: Problem[] = [
  {
    name: "ACADS 1(a)",
    source: "Giam and Donald 1989; Slide2 problem 1",
    slope: {
      units: "si",
      ground: line(0, 25, 30, 25, 50, 35, 90, 35),
      layers: [soil(20, 3, 19.6)],
      base: 20,
    },
    surface: { search: "circle" },
    factors: { bishop: 0.987 },
    allowed: [0.02, 0.01],
  },
  {
    name: "ACADS 1(b), wet crack",
    source: "Giam and Donald 1989; Slide2 problem 2",
    slope: {
      units: "si",
      ground: line(0, 25, 30, 25, 50, 35, 90, 35),
      layers: [soil(20, 32, 10)],
      base: 20,
      tensionCrack: { depth: 3.814, waterFraction: 1 },
    },
    surface: { search: "circle" },
    factors: { bishop: 1.596, spencer: 1.592, "morgenstern-price": 1.592 },
    allowed: [0.02, 0.01],
  },
  {
    name: "ACADS 1(c), three soils",
    source: "Giam and Donald 1989; Slide2 problem 3",
    slope: THREE_SOILS,
    surface: { search: "circle" },
    factors: {
      bishop: 1.405,
      spencer: 1.375,
      "janbu-corrected": 1.357,
      "morgenstern-price": 1.374,
    },
    allowed: [0.02, 0.01],
  },
  {
    name: "ACADS 1(d), earthquake",
    source: "Giam and Donald 1989; Slide2 problem 4",
    slope: { ...THREE_SOILS, seismic: 0.15 },
    surface: { search: "circle" },
    factors: { bishop: 1.016, spencer: 0.991, "janbu-corrected": 0.965 },
    allowed: [0.02, 0.01],
  },
  {
    name: "ACADS 2(b), Talbingo Dam",
    source: "Giam and Donald 1989; Slide2 problem 6",
    // The upstream half, in which the rockfill, transitions and filter have the same properties.
    slope: {
      units: "si",
      ground: line(0, 0, 315.5, 162, 327.6, 162, 386.9, 130.6),
      layers: [
        soil(20.4, 0, 45),
        soil(
          18.1,
          85,
          23,
          line(200.7, 0, 311.9, 130.6, 319.5, 162, 321.6, 162, 328.8, 146.1, 331.3, 130.6),
        ),
        soil(20.4, 0, 45, line(307.1, 0, 331.3, 130.6)),
      ],
      base: 0,
    },
    surface: { circle: { x: 100.3, y: 291, radius: 278.8 } },
    factors: {
      bishop: 2.208,
      spencer: 2.292,
      "janbu-corrected": 2.073,
      "morgenstern-price": 2.301,
    },
    allowed: [0.01, 0.01],
  },
  {
    name: "ACADS 3(a), weak seam",
    source: "Giam and Donald 1989; Slide2 problem 7",
    slope: {
      units: "si",
      ground: line(20, 27.75, 43, 27.75, 67.5, 40, 84, 40),
      layers: [
        soil(18.84, 28.5, 20),
        soil(18.84, 0, 10, line(20, 27, 84, 27)),
        soil(18.84, 28.5, 20, line(20, 26.5, 84, 26.5)),
      ],
      base: 20,
      piezometricLine: line(20, 26.5, 84, 26.5),
    },
    surface: { search: "noncircular" },
    factors: { spencer: 1.246, "morgenstern-price": 1.275 },
    allowed: [0.04, 0.02],
  },
  {
    name: "ACADS 3(b), weak seam",
    source: "Giam and Donald 1989; Slide2 problem 8",
    slope: {
      units: "si",
      ground: line(20, 27.75, 43, 27.75, 67.5, 40, 84, 40),
      layers: [
        soil(18.84, 28.5, 20),
        soil(18.84, 0, 10, line(20, 27, 84, 27)),
        soil(18.84, 28.5, 20, line(20, 26.5, 84, 26.5)),
      ],
      base: 20,
      piezometricLine: line(20, 26.5, 84, 26.5),
    },
    surface: { polyline: line(41.85, 27.75, 44, 26.5, 63.5, 27, 73.31, 40) },
    factors: { spencer: 1.277, "janbu-corrected": 1.294, "morgenstern-price": 1.262 },
    allowed: [0.015, 0.015],
  },
  {
    name: "ACADS 4, dipping seam",
    source: "Giam and Donald 1989; Slide2 problem 9",
    slope: {
      units: "si",
      ground: line(20, 27.75, 43, 27.75, 67.5, 40, 84, 40),
      layers: [
        soil(18.84, 28.5, 20),
        soil(18.84, 0, 10, line(20, 18.88, 84, 36.8)),
        soil(18.84, 28.5, 20, line(20, 18.28, 84, 36.2)),
      ],
      base: 15,
      piezometricLine: line(
        20,
        27.75,
        43,
        27.75,
        49,
        29.8,
        60,
        34,
        66,
        35.8,
        74,
        37.6,
        80,
        38.4,
        84,
        38.4,
      ),
      loads: [
        { from: 23, to: 43, pressure: 20 },
        // A load that grows from 20 to 40 kPa, in ten steps.
        ...Array.from({ length: 10 }, (_, i) => ({
          from: 70 + i,
          to: 71 + i,
          pressure: 21 + 2 * i,
        })),
      ],
    },
    surface: { search: "noncircular" },
    factors: { spencer: 0.707 },
    allowed: [0.05, 0.05],
  },
];
