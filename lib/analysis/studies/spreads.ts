/** The standard deviations of a model's inputs. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { fromSi } from "@/lib/common/units";
import { findLayer, layerNames, soilsOf } from "./layers";
import { numberIn, option } from "./options";
import { type Parameter, PARAMETER_NAMES, type ParameterChoice, parameterOf } from "./parameters";
import { linesInUse } from "./water";

export interface Spread extends ParameterChoice {
  standardDeviation: number;
}

/** The parameter that a spread varies about its value in the model. */
export function spreadParameter(model: Model, spread: Spread): Parameter {
  const { name, layers = [0] } = spread;
  if (name === "ru" && layers.some((i) => model.layers[i].ru === undefined)) {
    // A ratio near zero would take the place of the layer's piezometric line.
    throw new Refusal(
      "invalid",
      `${layerNames(model, layers)} has no pore pressure ratio to vary.`,
    );
  }
  return parameterOf(model, spread);
}

/** Starting points, as shares of the mean. They are no substitute for a site's own tests. */
const VARIATION = { "friction-angle": 0.1, cohesion: 0.3, "unit-weight": 0.04, ru: 0.2 } as const;
const WATER_TABLE_METRES = 0.3;

/** One spread for each soil's strength and weight, and one for the water table. */
export function usualSpreads(model: Model): Spread[] {
  const soils = soilsOf(model).flatMap((layers) =>
    (["friction-angle", "cohesion", "unit-weight"] as const).map((name) => ({ name, layers })),
  );
  const ratios = [...model.layers.keys()].map((i) => ({ name: "ru" as const, layers: [i] }));
  const spreads: Spread[] = [...soils, ...ratios].map((choice) => ({
    ...choice,
    standardDeviation: VARIATION[choice.name] * parameterOf(model, choice).value,
  }));
  if (linesInUse(model).length > 0) {
    const standardDeviation = fromSi(model.units)(WATER_TABLE_METRES, "length");
    spreads.push({ name: "water-table", standardDeviation });
  }
  return spreads.filter(({ standardDeviation }) => standardDeviation > 0);
}

const DEVIATION = new RegExp(`^(${PARAMETER_NAMES.join("|")})(?::(.+))?=([^=]+)$`);

const deviationSchema = z
  .string()
  .regex(
    DEVIATION,
    `must be NAME=VALUE or NAME:LAYER=VALUE, where NAME is one of ${PARAMETER_NAMES.join(", ")}.`,
  )
  .transform((text): unknown => DEVIATION.exec(text)?.slice(1))
  .pipe(z.tuple([z.enum(PARAMETER_NAMES), z.string().optional(), numberIn(0)]));

export const deviationOption = option(
  z.array(deviationSchema).optional(),
  "name[:layer]=value",
  "an input's standard deviation, in place of the usual ones",
);

export function spreadsOf(model: Model, deviations: z.output<typeof deviationOption>): Spread[] {
  const given = deviations?.map(([name, layer, standardDeviation]) => ({
    name,
    layers: layer === undefined ? undefined : [findLayer(model, layer)],
    standardDeviation,
  }));
  return given ?? usualSpreads(model);
}
