import { z } from "zod";
import {
  layerSchema,
  methodSchema,
  modelSchema,
  pointSchema,
  surfaceSchema,
} from "@/lib/analysis/stability/model/model";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { MINUTE } from "@/lib/common/time";

const model = modelSchema.shape;

const sectionLayerSchema = layerSchema.extend({
  name: textSchema(200).optional(),
  /** A layer without one has the same strength in every mechanism. */
  residual: layerSchema.pick({ cohesion: true, frictionAngle: true }).optional(),
  piezometricSurface: idSchema.optional(),
});
export type SectionLayer = z.infer<typeof sectionLayerSchema>;

const piezometricSurfaceSchema = z.strictObject({
  id: idSchema,
  piezometers: z.array(idSchema).max(200).default([]),
  /** Fixed `[station, head]` points. */
  assumed: z.array(pointSchema).max(200).optional(),
});
export type PiezometricSurface = z.infer<typeof piezometricSurfaceSchema>;

const mechanismSchema = z.strictObject({
  id: idSchema,
  name: textSchema(200).optional(),
  surface: surfaceSchema,
  method: methodSchema,
  strength: z.enum(["peak", "residual"]).default("peak"),
  tensionCrack: model.tensionCrack,
  seismic: model.seismic,
  thrustLine: model.thrustLine,
  intersliceFunction: model.intersliceFunction,
});
export type Mechanism = z.infer<typeof mechanismSchema>;

/** A section as it is at one time. */
export const sectionSchema = z.strictObject({
  id: idSchema,
  name: textSchema(200).optional(),
  ground: model.ground,
  base: model.base,
  layers: z.array(sectionLayerSchema).min(1).max(50),
  loads: model.loads,
  tensionCrack: model.tensionCrack,
  seismic: model.seismic,
  riverGauge: idSchema.optional(),
  toe: pointSchema.def.items[0].optional(),
  riverSide: model.riverSide,
  /** The first is the default. */
  piezometricSurfaces: z.array(piezometricSurfaceSchema).max(20).default([]),
  /** Piezometers on the section that are in no surface for a reason, and so do not count. */
  leftOut: z
    .array(z.strictObject({ piezometer: idSchema, reason: textSchema(500).min(1) }))
    .max(200)
    .optional(),
  mechanisms: z.array(mechanismSchema).max(20).default([]),
  intervalMinutes: z.int().min(1).max(10_080).optional(),
});
export type Section = z.infer<typeof sectionSchema>;

/** A section in a site document, which also says when its revisions hold. */
export const datedSectionSchema = sectionSchema.extend({
  /** When a change takes effect; now by default. It is never sent back. */
  effectiveFrom: z.union([z.literal("beginning"), timeSchema]).optional(),
  /** Oldest first. They carry a section's history to a new site, and are otherwise not read. */
  earlierRevisions: z
    .array(sectionSchema.extend({ until: timeSchema }))
    .max(500)
    .optional(),
});
export type DatedSection = z.infer<typeof datedSectionSchema>;

export function undated({ effectiveFrom, earlierRevisions, ...section }: DatedSection): Section {
  return section;
}

/** How often a section is assessed, in milliseconds. */
export function intervalOf(section: Section): number {
  return (section.intervalMinutes ?? 60) * MINUTE;
}

export function riverSideOf({
  riverSide,
  ground,
}: Pick<Section, "riverSide" | "ground">): "left" | "right" {
  return riverSide ?? (ground[0][1] < ground[ground.length - 1][1] ? "left" : "right");
}

/** The surfaces that set some layer's pore pressure. */
export function surfacesInUse({ piezometricSurfaces, layers }: Section): PiezometricSurface[] {
  const used = layers.map(({ ru, piezometricSurface, piezometricLine }) => {
    if (ru !== undefined) return undefined;
    return piezometricSurface ?? (piezometricLine?.length ? undefined : piezometricSurfaces[0]?.id);
  });
  return piezometricSurfaces.filter(({ id }) => used.includes(id));
}

/** The ids of the instruments whose readings a section's assessment depends on. */
export function instrumentsOf(section: Section): string[] {
  const piezometers = surfacesInUse(section).flatMap((surface) => surface.piezometers);
  return [...new Set([...(section.riverGauge ? [section.riverGauge] : []), ...piezometers])];
}

/** Without any, the section is analysed as a dry bank. */
export function hasWater({ piezometricSurfaces, layers, riverGauge }: Section): boolean {
  const isGiven = layers.some(({ ru, piezometricLine }) => ru || piezometricLine?.length);
  return piezometricSurfaces.length > 0 || isGiven || riverGauge !== undefined;
}
