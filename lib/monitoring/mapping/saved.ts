/** Mappings that were saved with one file, for later files of the same shape. */
import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import type { Column, Link } from "./columns";
import { isAnonymous } from "./names";
import { fits, isTemperature } from "./units";

export interface SavedLinks {
  /** Those of the file that it was saved with. */
  columns: Column[];
  links: Link[];
}

function isAmong(columns: readonly Column[], { name, unit }: Column): boolean {
  return columns.some((column) => column.name === name && column.unit === unit);
}

/** A file may lack some of the columns, as when an instrument was not read, but adds none. */
export function isSavedFor(saved: SavedLinks, columns: readonly Column[]): boolean {
  return (
    columns.every((column) => isAmong(saved.columns, column)) &&
    savedLinks(saved, columns).length > 0
  );
}

/** Every level logger's file has a column "LEVEL", which does not show whose file it is. */
export function isSafeUnasked({ columns, links }: SavedLinks, instruments: Instrument[]): boolean {
  if (columns.some(({ name }) => !isAnonymous(name))) return true;
  return columns
    .filter((column) => !isTemperature(column) && links.some((link) => link.column === column.name))
    .every((column) => instruments.filter((one) => fits(column, one)).length === 1);
}

/** A saved unit holds only while the file's own unit is what it was. */
export function savedLinks(saved: SavedLinks, columns: readonly Column[]): Link[] {
  return saved.links.flatMap((link) => {
    const column = columns.find(({ name }) => name === link.column);
    if (!column) return [];
    return isAmong(saved.columns, column) ? link : { ...link, unit: undefined };
  });
}
