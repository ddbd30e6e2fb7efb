/** The inputs of a model that a study can vary, one number each. */
import type { Layer, Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { unitOf, type UnitSystem } from "@/lib/common/units";
import { faceOf, riverSideOf } from "./face";
import { changeLayers, layerNames } from "./layers";
import { depthOf, drainToGround, linesInUse, moveRiver, shiftWater } from "./water";

export const PARAMETER_NAMES = [
  "friction-angle",
  "cohesion",
  "unit-weight",
  "ru",
  "water-table",
  "river-level",
  "seismic",
  "surcharge",
  "height",
] as const;
export type ParameterName = (typeof PARAMETER_NAMES)[number];

const SOIL_LABELS = {
  "friction-angle": "Friction angle",
  cohesion: "Cohesion",
  "unit-weight": "Unit weight",
  ru: "Pore pressure ratio",
};

const LABELS: Record<ParameterName, string> = {
  ...SOIL_LABELS,
  "water-table": "Rise of the water table",
  "river-level": "River level",
  seismic: "Seismic coefficient",
  surcharge: "Greatest surcharge",
  height: "Height of the bank",
};

export interface ParameterChoice {
  name: ParameterName;
  /** For a property of the soil: the indices of the layers that share it. The first by default. */
  layers?: readonly number[];
}

export interface Parameter {
  label: string;
  unit: string;
  /** As it is in the model. */
  value: number;
  /** What a model accepts, and what a chart shows unless it is told otherwise. */
  limits: [number, number];
  usual: [number, number];
  apply: (model: Model, value: number) => Model;
}

type SoilField = keyof Pick<Layer, "frictionAngle" | "cohesion" | "unitWeight" | "ru">;
type ParameterMaker = (model: Model, layers: readonly number[]) => Omit<Parameter, "label">;

const MOST = 1e6;

function soilProperty(
  field: SoilField,
  unit: (units: UnitSystem) => string,
  ranges: (value: number, overburden: number) => Pick<Parameter, "limits" | "usual">,
): ParameterMaker {
  return (model, layers) => {
    const layer = model.layers[layers[0]];
    const value = layer[field] ?? 0;
    return {
      unit: unit(model.units),
      value,
      ...ranges(value, layer.unitWeight * depthOf(model)),
      apply: (other, changed) => changeLayers(other, layers, { [field]: changed }),
    };
  };
}

/**
 * The ground above the toe is stretched about the toe, so that the face keeps its slope. Loads on
 * it move with the crest.
 */
function height(model: Model): ReturnType<ParameterMaker> {
  const face = faceOf(model, riverSideOf(model));
  if (!("search" in model.surface)) {
    throw new Refusal(
      "invalid",
      "The height can be varied only where the surface is searched for.",
    );
  }
  const way = face.direction === "right" ? 1 : -1;
  const [toeX, toeY] = [way * face.toe[0], face.toe[1]];
  return {
    unit: unitOf("length", model.units),
    value: face.height,
    limits: [face.height / 100, 100 * face.height],
    usual: [face.height / 2, 2 * face.height],
    apply: (other, value) => {
      const scale = value / face.height;
      const ground = other.ground.map(([x, y]): [number, number] =>
        way * (toeX - x) >= 0 ? [toeX + scale * (x - toeX), toeY + scale * (y - toeY)] : [x, y],
      );
      const shift = (scale - 1) * (way * face.crest[0] - toeX);
      const loads = other.loads?.map((load) => {
        const isBehindToe = way * (toeX - (load.from + load.to) / 2) > 0;
        return isBehindToe ? { ...load, from: load.from + shift, to: load.to + shift } : load;
      });
      return drainToGround(other, { ...other, ground, loads });
    },
  };
}

const MAKERS: Record<ParameterName, ParameterMaker> = {
  "friction-angle": soilProperty(
    "frictionAngle",
    () => "°",
    (value) => ({ limits: [0, 80], usual: [value / 2, Math.min(80, 1.5 * value) || 20] }),
  ),
  cohesion: soilProperty(
    "cohesion",
    (units) => unitOf("stress", units),
    (value, overburden) => ({ limits: [0, MOST], usual: [0, 2 * value || overburden / 20] }),
  ),
  "unit-weight": soilProperty(
    "unitWeight",
    (units) => unitOf("unitWeight", units),
    (value) => ({ limits: [value / 100, MOST], usual: [0.8 * value, 1.2 * value] }),
  ),
  ru: soilProperty(
    "ru",
    () => "",
    () => ({ limits: [0, 1], usual: [0, 0.6] }),
  ),
  "water-table": (model) => {
    if (linesInUse(model).length === 0) {
      throw new Refusal("invalid", "The model has no piezometric line to move.");
    }
    return {
      unit: unitOf("length", model.units),
      value: 0,
      limits: [-MOST, MOST],
      usual: [-depthOf(model) / 5, depthOf(model) / 5],
      apply: (other, rise) => shiftWater(other, rise),
    };
  },
  "river-level": (model) => {
    const { toe, crest } = faceOf(model, riverSideOf(model));
    return {
      unit: unitOf("length", model.units),
      value: model.riverLevel ?? toe[1],
      limits: [-MOST, MOST],
      usual: [toe[1], crest[1]],
      apply: moveRiver,
    };
  },
  seismic: (model) => ({
    unit: "",
    value: model.seismic ?? 0,
    limits: [0, 1],
    usual: [0, 0.3],
    apply: (other, seismic) => ({ ...other, seismic }),
  }),
  surcharge: ({ loads = [], units }) => {
    const value = Math.max(0, ...loads.map(({ pressure }) => pressure));
    if (value === 0) throw new Refusal("invalid", "The model has no load to vary.");
    return {
      unit: unitOf("stress", units),
      value,
      limits: [0, MOST],
      usual: [0, 2 * value],
      apply: (other, changed) => ({
        ...other,
        loads: loads.map((load) => ({ ...load, pressure: (load.pressure * changed) / value })),
      }),
    };
  },
  height,
};

export function parameterLabel(model: Model, { name, layers = [0] }: ParameterChoice): string {
  const isOfSomeLayers = name in SOIL_LABELS && layers.length < model.layers.length;
  return isOfSomeLayers ? `${LABELS[name]}, ${layerNames(model, layers)}` : LABELS[name];
}

export function parameterOf(model: Model, choice: ParameterChoice): Parameter {
  const { name, layers = [0] } = choice;
  return { label: parameterLabel(model, choice), ...MAKERS[name](model, layers) };
}

export function withinLimits({ limits: [low, high] }: Parameter, value: number): number {
  return Math.min(high, Math.max(low, value));
}
