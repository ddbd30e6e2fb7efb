import { line, soil } from "../slopes";
import type { Problem } from "./problem";

export const LAYERED: Problem[] = [
  {
    name: "Four soils, any shape",
    source: "Greco 1996; Slide2 problem 19",
    slope: {
      units: "si",
      ground: line(0, 40, 60, 40, 180, 100, 200, 100, 260, 70),
      layers: [
        soil(20.38, 49, 29),
        soil(17.64, 0, 30, line(0, 40)),
        soil(20.38, 7.84, 20, line(0, 35)),
        soil(17.64, 0, 30, line(0, 26)),
      ],
      base: 0,
    },
    surface: { search: "noncircular" },
    factors: { spencer: 1.398 },
    allowed: [0.04, 0.02],
  },
  {
    name: "Fill on soft clay",
    source: "Low 1989, with his values; Slide2 problem 23",
    slope: {
      units: "si",
      ground: line(0, 8, 10, 8, 26, 16, 40, 16),
      layers: [
        soil(20, 95, 15),
        soil(20, 15, 0, line(0, 8)),
        { ...soil(20, 15, 0, line(0, 4)), cohesionGradient: 3.75 },
      ],
      base: 0,
    },
    surface: { search: "circle" },
    factors: { fellenius: 1.36, bishop: 1.14 },
    allowed: [0.02, 0.01],
  },
  {
    name: "Seam on the base",
    source: "Pockoski and Duncan 2000; Slide2 problem 57",
    slope: {
      units: "us",
      ground: line(-70, 100, 0, 100, 125, 150, 200, 150),
      layers: [soil(130, 300, 35), soil(130, 0, 25, line(0, 90))],
      base: 85,
      piezometricLine: line(0, 100, 125, 140),
      tensionCrack: { depth: 6 },
    },
    surface: { search: "circle", composite: true },
    factors: { spencer: 1.4, bishop: 1.392, "janbu-simplified": 1.222, "lowe-karafiath": 1.385 },
    allowed: [0.02, 0.01],
  },
  {
    name: "Earthquake, three soils",
    source: "Loukidis and others 2003; Slide2 problem 63",
    slope: {
      units: "si",
      ground: line(-30, 20, 20, 20, 60, 40, 72, 40, 109.5, 55, 150, 55),
      layers: [
        soil(17, 4, 30),
        soil(19, 25, 15, line(74.7, 41.08, 150, 44.5)),
        soil(19, 15, 45, line(35.8, 27.9, 150, 33.09)),
      ],
      base: -25,
      seismic: 0.155,
    },
    surface: { search: "noncircular" },
    factors: { spencer: 0.991 },
    allowed: [0.04, 0.02],
  },
  {
    name: "Undrained clays under a pond",
    source: "USACE EM 1110-2-1902; Slide2 problem 68",
    slope: {
      units: "us",
      ground: line(-10, -20, 0, -8, 40, -8, 60, 16, 100, 16),
      layers: [soil(120, 600, 0), soil(100, 400, 0, line(0, 4)), soil(105, 500, 0, line(0, -8))],
      base: -20,
      riverLevel: 0,
    },
    surface: { circle: { x: 48.4, y: 28, radius: 48 } },
    factors: { bishop: 1.241, spencer: 1.241 },
    allowed: [0.01, 0.01],
  },
  {
    name: "Circle that touches a sand",
    source: "Duncan and Wright 2005; Slide2 problem 80",
    slope: {
      units: "us",
      ground: line(0, 60, 80, 60, 205, 110, 330, 110),
      layers: [soil(120, 1, 35), soil(110, 950, 0, line(0, 60)), soil(122, 1, 32, line(0, 45))],
      base: 35,
    },
    surface: { circle: { x: 142, y: 147, radius: 102 } },
    factors: { bishop: 1.398, spencer: 1.359 },
    allowed: [0.01, 0.01],
  },
  {
    name: "Strength that grows with depth",
    source: "Duncan and Wright 2005; Slide2 problem 84",
    slope: {
      units: "us",
      ground: line(0, 20, 40, 20, 90, 40, 140, 40),
      layers: [soil(125, 0, 35), { ...soil(100, 300, 0, line(0, 20)), cohesionGradient: 10 }],
      base: 0,
    },
    surface: { search: "circle" },
    factors: { bishop: 1.045, spencer: 1.032, "morgenstern-price": 1.034 },
    allowed: [0.02, 0.01],
  },
];
