import { soilColor, WATER } from "@/components/shared/charts/colors";
import type { LegendEntry } from "@/components/shared/charts/legend";
import { BASE, layerName } from "./geometry";
import { CASING_COLOR, waterLook } from "./instruments";
import { drawnSurfaces, surfaceColor, THRUST_COLOR } from "./mechanics";
import type { Scene } from "./scene";

export const CONTOUR_COLOR = "var(--color-accent)";

export function sectionLegend(scene: Scene): LegendEntry[] {
  const { layers, piezometricLines = [], tips = [], casings = [], unit } = scene;
  const when = (shown: unknown, entry: LegendEntry): LegendEntry[] => (shown ? [entry] : []);
  return [
    ...drawnSurfaces(scene).map((surface): LegendEntry => ({
      label: surface.label,
      color: surfaceColor(surface),
      shape: surface.secondary ? "dashed" : "line",
    })),
    ...piezometricLines.map(({ label }, index) => ({ label, ...waterLook(index) })),
    ...when(tips.length, { label: `Tip, with head (${unit})`, color: WATER, shape: "dot" }),
    ...when(
      tips.some(({ doubtful, head }) => doubtful || head === null),
      { label: "Head doubtful, missing or unused", color: WATER, shape: "ring" },
    ),
    ...when(
      casings.some(({ profile }) => profile?.length),
      { label: "Displacement, enlarged", color: CASING_COLOR, shape: "line" },
    ),
    ...when(scene.lineOfThrust?.length, {
      label: "Line of thrust",
      color: THRUST_COLOR,
      shape: "dotted",
    }),
    ...when(scene.grid, {
      label: "Lowest factor about each centre",
      color: CONTOUR_COLOR,
      shape: "band",
    }),
    ...layers.map((_, index): LegendEntry => ({
      label: layerName(scene, index),
      color: soilColor(index),
      shape: "fill",
    })),
    { ...BASE, shape: "fill" },
  ];
}
