/** Things that a valid model may have, but that are more often a slip of the pen. */
import type { Model } from "../model/model";
import { doubt, note, type Warning } from "../result/warning";
import type { Strip } from "./strips";

/** Solid rock is about three times as heavy as water. */
const HEAVIEST = 4;

/** Weights in pcf, in a model marked `si`, leave the water almost no effect. */
function tooHeavy(model: Model, waterUnitWeight: number): Warning[] {
  const { layers, piezometricLine, riverLevel, tensionCrack } = model;
  const heavy = layers.findIndex(({ unitWeight }) => unitWeight > HEAVIEST * waterUnitWeight);
  if (heavy < 0) return [];
  const hasWater =
    riverLevel !== undefined ||
    tensionCrack?.waterFraction ||
    piezometricLine?.length ||
    layers.some((layer) => layer.piezometricLine?.length);
  const text = `layers[${heavy}] is more than ${HEAVIEST} times as heavy as water. Check "units" and the unit weights.`;
  return hasWater ? [doubt(text)] : [];
}

/** Layers listed out of order hide each other, and a weak seam is lost without a trace. */
function hiddenLayers({ layers }: Model, strips: Strip[]): Warning[] {
  return layers.flatMap((_, i) =>
    strips.some(({ cells }) => cells.some(({ layer }) => layer === i))
      ? []
      : note(`layers[${i}] is nowhere in the section, because later layers cover it.`),
  );
}

export function oddities(model: Model, strips: Strip[], waterUnitWeight: number): Warning[] {
  return [...tooHeavy(model, waterUnitWeight), ...hiddenLayers(model, strips)];
}
