import { z } from "zod";
import { surfaceSchema } from "@/lib/analysis/stability/model/model";
import { epochSchema } from "@/lib/common/schemas";
import { type Convert, convertFields } from "@/lib/common/units";
import { type Input, inputSchema, QUALITIES, worstQuality } from "./evidence";
import { doubtSchema } from "./standing";

const [circle, polyline] = surfaceSchema.options;

/** One mechanism's factor of safety at one time, with all that is needed to make it again. */
export const assessmentSchema = z.object({
  time: epochSchema,
  mechanism: z.string(),
  factorOfSafety: z
    .number()
    .nullable()
    .describe(
      "The best estimate. Null when the quality is unknown, and then the first remark says why. 0 where the surface has no strength left.",
    ),
  lowestCredible: z
    .number()
    .nullable()
    .describe(
      "The factor with every input that is not current at its adverse bound. Null where that has no answer, and in degraded assessments that 0.1.0 made.",
    ),
  quality: z.enum(QUALITIES),
  doubts: z.array(doubtSchema).describe("The inputs that are not current."),
  remarks: z.array(z.string()),
  inputs: z.array(inputSchema),
  adverse: z
    .array(inputSchema)
    .nullable()
    .describe("The inputs that give the lowest credible factor, where those are others."),
  surface: z
    .union([circle, polyline])
    .nullable()
    .describe("What a search found; null for a given surface."),
  revision: z.int(),
  engineVersion: z.string(),
});
export type Assessment = z.infer<typeof assessmentSchema>;

type Rated = Pick<Assessment, "factorOfSafety" | "lowestCredible" | "quality">;

/**
 * The assessment that gives a section its figure: the lowest. A mechanism without an answer might
 * be lower than any, so it governs. Quality and the lowest credible factor are the worst of all.
 */
export function governing<T extends Rated>(mechanisms: readonly T[]): T | undefined {
  const rank = ({ factorOfSafety }: T): number => factorOfSafety ?? -1;
  const lowest = mechanisms.toSorted((a, b) => rank(a) - rank(b)).at(0);
  const quality = worstQuality(mechanisms.map((one) => one.quality));
  return lowest && { ...lowest, quality, lowestCredible: lowestCredibleOf(mechanisms) };
}

/** Null if any of them has none. */
export function lowestCredibleOf(
  mechanisms: readonly Pick<Rated, "lowestCredible">[],
): number | null {
  const factors = mechanisms.flatMap(({ lowestCredible }) => lowestCredible ?? []);
  return factors.length === mechanisms.length ? Math.min(...factors) : null;
}

/** Assessments that are in order of time, in groups that share one. */
export function groupedByTime<T extends { time: number }>(assessments: readonly T[]): T[][] {
  const groups: T[][] = [];
  for (const assessment of assessments) {
    const last = groups.at(-1);
    if (last?.[0].time === assessment.time) last.push(assessment);
    else groups.push([assessment]);
  }
  return groups;
}

export function convertInputs(inputs: readonly Input[], convert: Convert): Input[] {
  return inputs.map((input) =>
    convertFields(input, { level: "length", station: "length" }, convert),
  );
}
