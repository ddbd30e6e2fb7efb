import { groups, greatest, sum } from "d3-array";
import type { Layer, Model, Slice } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { listText } from "./wording";

/** Mohr-Coulomb, in effective stress: c′, and φ′ in degrees. */
export type Strength = Pick<Layer, "cohesion" | "frictionAngle">;

export function layerName({ layers }: Pick<Model, "layers">, index: number): string {
  return layers[index].name || `Layer ${index + 1}`;
}

export function layerNames(model: Pick<Model, "layers">, indices: readonly number[]): string {
  return listText(indices.map((index) => layerName(model, index)));
}

/** The index of the layer with this name or, failing that, at this position counted from 1. */
export function findLayer(model: Model, key: string): number {
  const indices = [...model.layers.keys()];
  const named = (fold: (name: string) => string): number[] =>
    indices.filter((i) => fold(model.layers[i].name ?? "") === fold(key));
  const exact = named(String);
  const matches = exact.length > 0 ? exact : named((name) => name.trim().toLowerCase());
  if (matches.length === 1) return matches[0];
  if (/^\d+$/.test(key) && indices.includes(Number(key) - 1)) return Number(key) - 1;
  const problem = matches.length > 1 ? "More than one layer is named" : "There is no layer";
  const choices = indices.map((i) => `${i + 1} (${layerName(model, i)})`).join(", ");
  throw new Refusal("invalid", `${problem} "${key}". The layers are ${choices}.`);
}

/** A layer as a person types it, for `findLayer`, or its index. */
export type LayerKey = string | number;

export function findLayers(model: Model, keys?: readonly LayerKey[]): number[] | undefined {
  const indices = keys?.map((key) => (typeof key === "number" ? key : findLayer(model, key)));
  return indices && [...new Set(indices)];
}

export function changeLayers(
  model: Model,
  indices: readonly number[],
  change: Partial<Layer>,
): Model {
  const layers = model.layers.map((layer, i) =>
    indices.includes(i) ? { ...layer, ...change } : layer,
  );
  return { ...model, layers };
}

/** Layers with the same weight and strength are one soil, parted for the sake of its water. */
export function soilsOf({ layers }: Pick<Model, "layers">): number[][] {
  const soilOf = (i: number): string =>
    [layers[i].unitWeight, layers[i].cohesion, layers[i].frictionAngle].join();
  return groups(layers.keys(), soilOf).map(([, indices]) => indices);
}

/** The layer in which most of a slip surface lies. */
export function mainLayer(slices: readonly Slice[]): number {
  const byLayer = groups(slices, ({ layer }) => layer);
  return greatest(byLayer, ([, own]) => sum(own, ({ baseLength }) => baseLength))?.[0] ?? 0;
}
