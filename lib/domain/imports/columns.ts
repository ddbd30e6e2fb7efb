/** The words in which a file's contents are matched to a site's instruments. */
import type { FieldProblem } from "@/lib/common/errors";

/** A series of a file, or the surveys of one casing. */
export interface Column {
  /** Unique within its file. */
  name: string;
  kind: "series" | "surveys";
  /** As the file spells it. */
  unit: string | null;
}

/** Sends a column to an instrument. With a temperature's unit, it is a vibrating wire's thermometer. */
export interface Link {
  column: string;
  instrument: string;
  /** Surveys need none. A series without one cannot be stored yet. */
  unit?: string;
}

/** Something that must be settled before a file is stored, by the setting that `field` names. */
export interface Question extends FieldProblem {
  /** Values of that setting that would settle it. A switch has the one answer "true". */
  answers: string[];
}

/** From `COLUMN=INSTRUMENT` or `COLUMN=INSTRUMENT:UNIT`. Only the column may hold any character. */
export function parseLink(text: string): Link | undefined {
  const [, column, instrument, unit] = /^(.+)=([^=:]+)(?::([^=:]+))?$/s.exec(text) ?? [];
  return column ? { column: column.trim(), instrument: instrument.trim(), unit } : undefined;
}

export function linkText({ column, instrument, unit }: Link): string {
  return `${column}=${instrument}${unit ? `:${unit}` : ""}`;
}

const NAMES_LISTED = 8;

/** Names for a message: quoted, and only the first few. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_LISTED).map((name) => JSON.stringify(name));
  const hidden = names.length - shown.length;
  return shown.join(", ") + (hidden > 0 ? ` and ${hidden} more` : "");
}
