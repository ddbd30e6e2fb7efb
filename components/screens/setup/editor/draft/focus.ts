export const PARTS = {
  ground: "Ground",
  layers: "Layers",
  water: "Water",
  mechanisms: "Mechanisms",
  loads: "Loads",
  settings: "More",
} as const;
export type Part = keyof typeof PARTS;

/** What is being edited: its form is open, and its points can be dragged. */
export interface Focus {
  part: Part;
  /** Which of the part's items; of the ground, 1 is the base. */
  index: number;
}

const PART_OF: Partial<Record<string, Part>> = {
  ground: "ground",
  base: "ground",
  layers: "layers",
  riverGauge: "water",
  riverSide: "water",
  toe: "water",
  piezometricSurfaces: "water",
  leftOut: "water",
  mechanisms: "mechanisms",
  loads: "loads",
  tensionCrack: "loads",
  seismic: "loads",
};

export function isPart(text: unknown): text is Part {
  return typeof text === "string" && Object.hasOwn(PARTS, text);
}

/** Where the control for a field is. */
export function focusOf(field: string): Focus {
  const [, name = "", index = "0"] = /^(\w+)(?:\[(\d+)\])?/.exec(field) ?? [];
  const part = PART_OF[name] ?? "settings";
  return { part, index: part === "ground" ? Number(name === "base") : Number(index) };
}
