import { analyze, type Model } from "@/lib/analysis/stability";
import { SOLVERS } from "@/lib/analysis/stability/methods/solve";
import { Chord } from "@/lib/analysis/stability/search/chord";
import { sectionsOf } from "@/lib/analysis/stability/section/section";
import { cutSlices } from "@/lib/analysis/stability/slices/slicer";
import { SliceTable } from "@/lib/analysis/stability/slices/table";
import { printFigure } from "./support/figure";

const SLICES = 50;

/** Giam and Donald (1989), problem 1(a), drawn to slide to the right. */
// prettier-ignore
const ACADS: Model = {
  units: "si",
  ground: [[0, 35], [40, 35], [60, 25], [90, 25]],
  layers: [{ unitWeight: 20, cohesion: 3, frictionAngle: 19.6 }],
  base: 20,
  surface: { search: "circle" },
  methods: ["bishop"],
};

/** Van Cauwenberghe (1972): the observed slide, at residual strength. */
// prettier-ignore
const ST_VITAL: Model = {
  units: "us",
  ground: [
    [-200, 759.8], [0, 759.8], [8, 757.7], [9, 756.4], [19, 754.8], [34, 749.9], [62, 745.6],
    [83, 744.2], [107, 742.7], [138, 739.8], [198, 736.1], [207, 732.3], [245, 726.5], [252, 723],
    [500, 716],
  ],
  layers: [{ unitWeight: 109, cohesion: 0, frictionAngle: 11 }],
  base: 708,
  piezometricLine: [[-1000, 735], [207, 732.3], [245, 726.5]],
  riverLevel: 726.5,
  surface: {
    polyline: [
      [9, 756.4], [27.5, 730], [40, 720], [52.5, 715], [67.5, 712.5], [100, 710], [222.5, 710],
      [237.5, 715], [255, 726.5],
    ],
  },
  methods: ["spencer"],
};

const ST_VITAL_PEAK: Model = {
  ...ST_VITAL,
  layers: [{ unitWeight: 109, cohesion: 288, frictionAngle: 16 }],
  surface: { search: "circle" },
  methods: ["bishop"],
};

const strength = new Float64Array(SLICES);
const cosine = new Float64Array(SLICES);
const lean = new Float64Array(SLICES);
const FRICTION = Math.tan((19.6 * Math.PI) / 180);

/** The yardstick: Bishop's method on a toe circle of ACADS 1(a), with nothing general about it. */
function bareBishop(radius: number): number {
  const entry = 60 - Math.sqrt(radius ** 2 - (radius - 10) ** 2);
  const width = (60 - entry) / SLICES;
  let driving = 0;
  for (let i = 0; i < SLICES; i++) {
    const arm = 60 - entry - (i + 0.5) * width;
    const drop = Math.sqrt(radius * radius - arm * arm);
    const weight = 20 * width * (Math.min(10, arm / 2) - radius + drop);
    strength[i] = 3 * width + weight * FRICTION;
    cosine[i] = drop / radius;
    lean[i] = (arm / radius) * FRICTION;
    driving += (weight * arm) / radius;
  }
  let factor = 1;
  for (let change = 1; Math.abs(change) > 1e-6; factor += change) {
    let resisting = 0;
    let gradient = 0;
    for (let i = 0; i < SLICES; i++) {
      const inverse = 1 / (factor * cosine[i] + lean[i]);
      resisting += strength[i] * inverse;
      gradient += strength[i] * cosine[i] * inverse * inverse;
    }
    change = (resisting - driving) / gradient;
  }
  return factor;
}

/** Milliseconds of processor time for each call, in the best of five rounds. */
function timeOf(calls: number, call: (index: number) => unknown): number {
  const rounds = Array.from({ length: 5 }, () => {
    const start = process.cpuUsage();
    for (let i = 0; i < calls; i++) call(i);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / calls;
  });
  return Math.min(...rounds);
}

function factorOf(model: Model): number {
  const [result] = analyze(model, { detail: false }).results;
  if (result.factorOfSafety === null) throw new Error(result.reason);
  return result.factorOfSafety;
}

function surfacesPerSecond(): void {
  const table = new SliceTable(sectionsOf(ACADS)("right"));
  const chord = new Chord([38.4, 35], [60, 25]);
  const bare = 1000 / timeOf(200_000, (i) => bareBishop(28.4 + i * 1e-6));
  const engine =
    1000 /
    timeOf(100_000, (i) => {
      const stretch = chord.arc(0.22 + i * 1e-7);
      cutSlices(table, { stretches: [stretch], circle: stretch.arc }, SLICES);
      return SOLVERS.bishop(table);
    });
  printFigure("A bare Bishop loop, 50 slices", bare, "surfaces/s");
  printFigure("Bishop, 50 slices, slicing included", engine, "surfaces/s");
  printFigure("  as a share of the bare loop", (100 * engine) / bare, "%", { atLeast: 25 });
}

export async function run(): Promise<void> {
  surfacesPerSecond();
  const acads = timeOf(100, () => factorOf(ACADS));
  printFigure("ACADS 1(a), Bishop circle search", acads, "ms", { atMost: 15 });
  printFigure("  its factor of safety", factorOf(ACADS), "", { atMost: 0.9855 });

  const given = timeOf(5000, (i) => factorOf({ ...ST_VITAL, riverLevel: 724 + (i % 30) }));
  printFigure("St. Vital, Spencer on the observed slide", 1000 * given, "µs", { atMost: 150 });
  const circles = timeOf(60, () => factorOf(ST_VITAL_PEAK));
  printFigure("St. Vital, Bishop circle search", circles, "ms");
  const anyShape: Model = {
    ...ST_VITAL_PEAK,
    surface: { search: "noncircular" },
    methods: ["spencer"],
  };
  const noncircular = timeOf(1, () => factorOf(anyShape));
  printFigure("St. Vital, Spencer non-circular search", noncircular, "ms", { atMost: 1000 });
}
