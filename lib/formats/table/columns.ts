import { isUnit, plainWords, type Heading } from "../cells/heading";
import { saysNoReading, stateNamedBy } from "../cells/missing";
import { parseStamp } from "../cells/stamp";
import { isNumber, type Header } from "./header";
import { columnSample, type TimeColumns } from "./time-columns";

export interface ValueColumn extends Heading {
  index: number;
}

/** What the columns beside the time are for. */
export interface Columns {
  values: ValueColumn[];
  /** In long form, the columns that say which series a row belongs to. */
  keys: number[];
  unit?: number;
  remarks: number[];
}

type Role = "value" | "key" | "unit" | "remark" | "ignored";

const COUNTER =
  /^(?:#|no|nr|row|index|record|rec|recnbr|rn|line|seq|scan|(?:record|reading|row|scan) (?:no|number|#)|unnamed \d+)$/;
const REMARK =
  /\b(?:comments?|commentaires?|remarks?|remarques?|notes?|bemerkung|flags?|status|state|condition|quality|qualifiers?|symbol|sym|grade|approval|qa|qc|cd)\b/;
const BYSTANDER =
  /\b(?:operator|observer|initials|by|technician|reader|weather|latitude|longitude|easting|northing)\b/;
const KEY =
  /^(?:(?:instrument|station|sensor|piezometer|piezometre|piezo|standpipe|well|borehole|hole|bh|site|location|gauge|gage|logger|device|point|tip|channel|series|parameter|param|variable|measure|measurement|quantity|tag|capteur|messstelle) ?(?:id|no|number|name|code|ref|#)?|id|name|type|serial(?: no| number)?)$/;
const IDENTIFIER = /^\p{L}{1,6}[-_ ]?\d+[\w./-]*$/u;

function isEntry(cell: string): boolean {
  return isNumber(cell) || stateNamedBy(cell) !== undefined;
}

function isKey(name: string, cells: string[]): boolean {
  if (cells.length === 0) return false;
  if (
    cells.some((cell) => !isEntry(cell) && !saysNoReading(cell)) &&
    !cells.some((cell) => isNumber(cell) && /[.,]/.test(cell))
  )
    return true;
  // Whole numbers can name stations, but under "Gauge" or "Piezometer" they can as well be readings.
  const namesThings =
    /(?:id|no|number|code|#|station|site|well|hole|channel|param|parameter)$/.test(name);
  return namesThings && cells.every((cell) => /^\d+$/.test(cell));
}

function roleOf({ name: heading, unit }: Heading, cells: string[], rowCount: number): Role {
  const name = plainWords(heading);
  if (unit && isUnit(unit)) return "value";
  if (/^(?:units?|uom|unite|einheit|unit of measure)$/.test(name)) return "unit";
  if (REMARK.test(name)) return "remark";
  if (COUNTER.test(name) || BYSTANDER.test(name)) return "ignored";
  const counts =
    cells.length > 1 &&
    cells.every((cell, i) => i === 0 || Math.abs(Number(cell) - Number(cells[i - 1])) === 1);
  if (name === "id" && counts && new Set(cells).size === cells.length) return "ignored";
  if (KEY.test(name) && isKey(name, cells)) return "key";
  const words = cells.filter((cell) => !isEntry(cell) && !saysNoReading(cell));
  if (words.length === 0 || cells.some(isNumber)) return "value";
  if (words.every(isUnit) && 2 * words.length > rowCount) return "unit";
  if (words.every((word) => IDENTIFIER.test(word)) && 2 * words.length > rowCount) return "key";
  return words.some((word) => parseStamp(word)) ? "ignored" : "remark";
}

/** A column of words under an unknown heading names the series if it tells equal times apart. */
function findUnnamedKey(header: Header, time: TimeColumns, candidates: number[]): number[] {
  const distinct = (column: number): number =>
    new Set(header.sample.map(({ cells }) => `${time.textOf(cells)}\n${cells[column]}`)).size;
  const rowCount = header.sample.length;
  if (distinct(-1) > 0.75 * rowCount) return [];
  const isFull = (column: number): boolean => columnSample(header, column).length > 0.9 * rowCount;
  return candidates
    .filter((column) => isFull(column) && distinct(column) > 0.9 * rowCount)
    .slice(0, 1);
}

/** Names unnamed columns by position, and tells apart those with the same heading. */
function named(headings: Heading[], indexes: number[]): ValueColumn[] {
  const used = new Map<string, number>();
  return indexes.map((index) => {
    const { name, unit } = headings[index];
    const count = (used.get(`${name}\n${unit}`) ?? 0) + 1;
    used.set(`${name}\n${unit}`, count);
    if (!name) return { index, name: `Column ${index + 1}`, unit };
    return { index, name: count > 1 ? `${name} (${count})` : name, unit };
  });
}

export function findColumns(header: Header, time: TimeColumns): Columns {
  const { headings, sample } = header;
  const roles = headings.map((heading, i) => {
    const isIndex = i === 0 && !heading.name && header.rows.length > 0;
    const role = time.columns.includes(i)
      ? "ignored"
      : roleOf(heading, columnSample(header, i), sample.length);
    return isIndex && role === "value" ? "ignored" : role;
  });
  const having = (role: Role): number[] => roles.flatMap((own, i) => (own === role ? [i] : []));
  const keys = having("key");
  const unnamed = having("remark").filter((i) => !REMARK.test(plainWords(headings[i].name)));
  return {
    values: named(headings, having("value")),
    keys: keys.length > 0 ? keys : findUnnamedKey(header, time, unnamed),
    unit: having("unit")[0],
    remarks: having("remark"),
  };
}
