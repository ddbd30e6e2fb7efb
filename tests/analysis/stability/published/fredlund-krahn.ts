import { line, soil } from "../slopes";
import type { Problem } from "./problem";

export const FREDLUND_KRAHN: Problem[] = [
  {
    name: "Fredlund and Krahn 1, dry",
    source: "Fredlund and Krahn 1977",
    slope: {
      units: "us",
      ground: line(0, 60, 60, 60, 140, 20, 180, 20),
      layers: [soil(120, 600, 20)],
      base: 0,
    },
    surface: { circle: { x: 120, y: 90, radius: 80 } },
    factors: { fellenius: 1.928, bishop: 2.08, spencer: 2.073, "morgenstern-price": 2.076 },
    allowed: [0.015, 0.015],
  },
  {
    name: "Fredlund and Krahn 2, weak layer",
    source: "Fredlund and Krahn 1977",
    slope: {
      units: "us",
      ground: line(0, 60, 60, 60, 140, 20, 180, 20),
      layers: [soil(120, 600, 20), soil(120, 0, 10, line(0, 16, 180, 16))],
      base: 15,
    },
    surface: { circle: { x: 120, y: 90, radius: 80 }, composite: true },
    factors: { spencer: 1.373, "morgenstern-price": 1.37 },
    allowed: [0.015, 0.015],
  },
  {
    name: "Fredlund and Krahn 3, r_u",
    source: "Fredlund and Krahn 1977",
    slope: {
      units: "us",
      ground: line(0, 60, 60, 60, 140, 20, 180, 20),
      layers: [{ ...soil(120, 600, 20), ru: 0.25 }],
      base: 0,
    },
    surface: { circle: { x: 120, y: 90, radius: 80 } },
    factors: { fellenius: 1.607, bishop: 1.766, spencer: 1.761, "morgenstern-price": 1.764 },
    allowed: [0.015, 0.015],
  },
  {
    name: "Fredlund and Krahn 5, water table",
    source: "Fredlund and Krahn 1977",
    slope: {
      units: "us",
      ground: line(0, 60, 60, 60, 140, 20, 180, 20),
      layers: [soil(120, 600, 20)],
      base: 0,
      piezometricLine: line(0, 40, 140, 20, 180, 20),
    },
    surface: { circle: { x: 120, y: 90, radius: 80 } },
    factors: { fellenius: 1.693, bishop: 1.834, spencer: 1.83, "morgenstern-price": 1.832 },
    allowed: [0.015, 0.015],
  },
  {
    name: "Fredlund and Krahn 6, both",
    source: "Fredlund and Krahn 1977",
    slope: {
      units: "us",
      ground: line(0, 60, 60, 60, 140, 20, 180, 20),
      layers: [soil(120, 600, 20), soil(120, 0, 10, line(0, 16, 180, 16))],
      base: 15,
      piezometricLine: line(0, 40, 140, 20, 180, 20),
    },
    surface: { circle: { x: 120, y: 90, radius: 80 }, composite: true },
    factors: { spencer: 1.245 },
    allowed: [0.015, 0.015],
  },
];
