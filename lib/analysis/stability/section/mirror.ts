import { mirrorLine } from "../model/line";
import type { Line, Model } from "../model/model";

const mirrorAny = (line: Line | undefined): Line | undefined => line && mirrorLine(line);

const OTHER_SIDE = { left: "right", right: "left" } as const;

/** The ground, water and loads reflected in x = 0. The surface is left as it is. */
export function mirrorModel(model: Model): Model {
  return {
    ...model,
    ground: mirrorLine(model.ground),
    base: typeof model.base === "number" ? model.base : mirrorLine(model.base),
    layers: model.layers.map((layer) => ({
      ...layer,
      top: mirrorAny(layer.top),
      piezometricLine: mirrorAny(layer.piezometricLine),
    })),
    piezometricLine: mirrorAny(model.piezometricLine),
    thrustLine: mirrorAny(model.thrustLine),
    riverSide: model.riverSide && OTHER_SIDE[model.riverSide],
    loads: model.loads?.map((load) => ({ ...load, from: -load.to, to: -load.from })),
  };
}
