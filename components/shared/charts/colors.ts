const PALETTE_SIZE = 6;

/** The colour of the series at this place in a chart. None of them is a status's colour. */
export function seriesColor(index: number): string {
  return `var(--color-series-${(index % PALETTE_SIZE) + 1})`;
}

/** The colour of the layer at this place in a section. */
export function soilColor(index: number): string {
  return `var(--color-soil-${(index % PALETTE_SIZE) + 1})`;
}

export const INK = "var(--color-ink)";
export const MUTED = "var(--color-muted)";
export const SURFACE = "var(--color-surface)";
export const WATER = "var(--color-water)";
