import { z } from "zod";

export const METHODS = [
  "fellenius",
  "bishop",
  "janbu-simplified",
  "janbu-corrected",
  "janbu-generalized",
  "parallel-thrust",
  "spencer",
  "morgenstern-price",
  "lowe-karafiath",
  "corps",
] as const;

/** The largest model that is accepted. Within these, an analysis ends in seconds. */
export const LIMITS = {
  pointsPerLine: 2000,
  pointsPerModel: 5000,
  layers: 50,
  /** Corners and crossings of all the lines together. */
  strips: 10_000,
  loads: 200,
  slices: 2000,
  coordinate: 1e8,
} as const;

const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
const length = z.number().min(0).max(LIMITS.coordinate);
const stress = z.number().min(0).max(1e9);
const unitWeight = z.number().positive().max(1e6);
const fraction = z.number().min(0).max(1);

/** `[x, elevation]`. */
export const pointSchema = z.tuple([coordinate, coordinate]);
export type Point = z.infer<typeof pointSchema>;

const pointsSchema = z.array(pointSchema).max(LIMITS.pointsPerLine);

function runsOneWay(points: Point[], direction: 1 | -1): boolean {
  return points.every(([x], i) => i === 0 || direction * (x - points[i - 1][0]) >= 0);
}

/** Points from left to right. A line runs level beyond its ends; an empty one is no line. */
const lineSchema = pointsSchema.refine(
  (points) => runsOneWay(points, 1),
  "x must never decrease along a line",
);
export type Line = z.infer<typeof lineSchema>;

const hasWidth = (points: Point[]): boolean => points.some(([x]) => x !== points[0][0]);

const groundSchema = lineSchema.refine(hasWidth, "needs two points or more, at different x");

/** A level, or a line, that no slip surface may cross. */
const baseSchema = z.union([coordinate, lineSchema.min(1)], {
  error: "must be a level, or a line of [x, y] points whose x never decreases",
});

export const layerSchema = z.strictObject({
  name: z.string().max(200).optional(),
  top: lineSchema.optional(),
  unitWeight,
  cohesion: stress,
  frictionAngle: z.number().min(0).lt(90),
  cohesionGradient: z.number().min(-1e9).max(1e9).optional(),
  ru: fraction.optional(),
  piezometricLine: lineSchema.optional(),
});
export type Layer = z.infer<typeof layerSchema>;

const circleSchema = z.strictObject({
  x: coordinate,
  y: coordinate,
  radius: z.number().positive().max(LIMITS.coordinate),
});
export type Circle = z.infer<typeof circleSchema>;

const rangeSchema = z
  .tuple([coordinate, coordinate])
  .refine(([from, to]) => from <= to, "must be [from, to], with from no greater than to");

const circleSurfaceSchema = z.strictObject({
  circle: circleSchema,
  composite: z.boolean().optional(),
  /** Which mass to analyse, from 1 at the left, where the circle cuts the ground into several. */
  mass: z.int().min(1).optional(),
});

const polylineSurfaceSchema = z.strictObject({
  polyline: pointsSchema
    .refine(hasWidth, "needs two points or more, at different x")
    .refine(
      (points) => runsOneWay(points, 1) || runsOneWay(points, -1),
      "must not double back: x runs one way along a slip surface",
    ),
});

const wedgeSurfaceSchema = z.strictObject({
  /** The x at which the wedge meets the ground at each end, and the elevation it slides on. */
  wedge: z.strictObject({ scarp: coordinate, toe: coordinate, level: coordinate }),
});

const searchSurfaceSchema = z.strictObject({
  search: z.enum(["circle", "noncircular"]),
  /** The range of x in which the surface's upper end meets the ground. */
  entry: rangeSchema.optional(),
  /** The range of x in which its lower end does. */
  exit: rangeSchema.optional(),
  /** The least vertical depth of the sliding mass, at its deepest. */
  minimumDepth: length.optional(),
  /** The name of a layer whose bottom the surface must touch. */
  tangentLayer: z.string().max(200).optional(),
  /** Lets trial circles follow the base where they would cut it. */
  composite: z.boolean().optional(),
  /** Returns the lowest factor of safety for each centre of a grid, for a contour plot. */
  grid: z.boolean().optional(),
});

const SURFACE_KINDS = {
  circle: circleSurfaceSchema,
  polyline: polylineSurfaceSchema,
  wedge: wedgeSurfaceSchema,
  search: searchSurfaceSchema,
};

/** A union reports only that no branch fitted; this finds the fault in the branch that was meant. */
function surfaceFault({ input }: { input?: unknown }): string {
  const keys = Object.keys(input ?? {});
  const meant = Object.entries(SURFACE_KINDS).find(([kind]) => keys.includes(kind));
  const issue = meant?.[1].safeParse(input).error?.issues[0];
  if (!issue) return 'needs one of "circle", "polyline", "wedge" or "search"';
  return issue.path.length > 0 ? `${issue.path.join(".")}: ${issue.message}` : issue.message;
}

export const surfaceSchema = z.union(
  [circleSurfaceSchema, polylineSurfaceSchema, wedgeSurfaceSchema, searchSurfaceSchema],
  { error: surfaceFault },
);
export type Surface = z.infer<typeof surfaceSchema>;
export type CircleSurface = z.infer<typeof circleSurfaceSchema>;
export type PolylineSurface = z.infer<typeof polylineSurfaceSchema>;
export type WedgeSurface = z.infer<typeof wedgeSurfaceSchema>;
export type SearchSurface = z.infer<typeof searchSurfaceSchema>;

export const methodSchema = z.enum(METHODS);
export type Method = z.infer<typeof methodSchema>;

const tensionCrackSchema = z.strictObject({
  depth: length,
  waterFraction: fraction.optional(),
});

const loadSchema = z
  .strictObject({ from: coordinate, to: coordinate, pressure: stress })
  .refine(({ from, to }) => from < to, { path: ["to"], error: 'must be greater than "from"' });
export type Load = z.infer<typeof loadSchema>;

const intersliceFunctionSchema = z.enum(["half-sine", "constant", "clipped-sine", "trapezoid"]);
export type IntersliceFunction = z.infer<typeof intersliceFunctionSchema>;

/** The shape of a model. `parseModel` also checks that its fields agree with each other. */
export const modelSchema = z.strictObject({
  name: z.string().max(200).optional(),
  /** Anything that should travel with the model, such as where it came from. It is not read. */
  notes: z.unknown().optional(),
  units: z.enum(["si", "us"]),
  waterUnitWeight: unitWeight.optional(),
  ground: groundSchema,
  layers: z.array(layerSchema).min(1).max(LIMITS.layers),
  base: baseSchema,
  piezometricLine: lineSchema.optional(),
  riverLevel: coordinate.optional(),
  /** The end of the section that the river is open to, where that is not the lower one. */
  riverSide: z.enum(["left", "right"]).optional(),
  tensionCrack: tensionCrackSchema.optional(),
  seismic: fraction.optional(),
  loads: z.array(loadSchema).max(LIMITS.loads).optional(),
  thrustLine: lineSchema.optional(),
  intersliceFunction: intersliceFunctionSchema.optional(),
  /** How many slices to aim for; corners and changes of layer add more. */
  slices: z.int().min(4).max(LIMITS.slices).optional(),
  surface: surfaceSchema,
  methods: z.array(methodSchema).min(1).max(METHODS.length),
});
export type Model = z.infer<typeof modelSchema>;

/** kN/m³ and pcf. */
export const WATER_UNIT_WEIGHT = { si: 9.81, us: 62.4 } as const;
