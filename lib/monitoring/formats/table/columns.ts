import { isUnit, plainWords, splitUnit, type Heading } from "../cells/heading";
import { saysNoReading } from "../cells/missing";
import { parseNumber } from "../cells/number";
import { parseStamp } from "../cells/stamp";
import { columnSample, isMeasurement, isNumber, mostly, type Header } from "./header";
import { groupsReadings, tellsRowsApart } from "./key-evidence";
import type { TimeColumns } from "./time-columns";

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
  /^(?:#|no|nr|row|index|record|rec|recnbr|rn|seq|scan|(?:record|reading|row|scan|line) ?(?:no|number|#)|line|year|month|day|doy|week|unnamed \d+)$/;
const REMARK =
  /\b(?:comments?|commentaires?|remarks?|remarques?|notes?|bemerkung|flags?|status|state|condition|quality|qualifiers?|symbol|sym|grade|approval|qa|qc|cd)\b/;
const METADATA = /\b(?:operator|observer|initials|by|technician|reader|weather)\b/;
const POSITION = /\b(?:latitude|longitude|easting|northing)\b/;
const INSTRUMENT =
  "instrument|station|sensor|piezometer|piezometre|piezo|standpipe|well|borehole|hole|bh|site|" +
  "location|gauge|gage|logger|device|point|tip|capteur|puits|forage|messstelle|peilbuis|pozo";
const KEY = new RegExp(
  `^(?:(?:monitoring )?(?:${INSTRUMENT}|channel|series|parameter|param|variable|measure|measurement|quantity|tag)` +
    " ?(?:id|no|number|name|code|ref|label|description|#)?|id|name|type|serial(?: no| number)?)$",
);
const MARKED_NUMBER = /^[^\p{L}\d#]{0,3}\d+(?:[.,]\d+)?[^\p{L}\d]{0,3}$/u;
const IDENTIFIER = /^\p{L}{1,6}[-_ ]?\d+[\w./-]*$/u;

/** Where one hole has several tips, their depths tell them apart. */
const TIP_DEPTH = /\b(?:tip|screen|(?:sensor|installation|instrument) depth)\b/;
const TITLE_OF_INSTRUMENT = new RegExp(
  `^(?:(?:${INSTRUMENT})(?: (?:id|no|name))?[ :.,#]+(?:\\p{L}{0,6}[-_ ]?\\d[\\w./-]*|\\w)|(?!page|note)\\p{L}{1,4}[-_]?\\d[\\w./-]*)$`,
  "iu",
);

/** Whether a line is just an instrument's name, as in "P2" or "Piezometer: P2". */
export function namesInstrument(text: string): boolean {
  return TITLE_OF_INSTRUMENT.test(text);
}

function isFraction(cell: string): boolean {
  return isNumber(cell) && !Number.isInteger(parseNumber(cell));
}

/** "Dry" is a reading of a well, and "Dry Creek" is the name of one. */
function isLabel(cell: string): boolean {
  return isMeasurement(cell) ? /^\p{L}+ \p{Lu}\p{Ll}/u.test(cell) : !saysNoReading(cell);
}

function isKey(name: string, cells: string[]): boolean {
  if (cells.length === 0) return false;
  if (mostly(cells, isLabel) || cells.some((cell) => IDENTIFIER.test(cell))) return true;
  // Whole numbers can name stations, but under "Gauge" or "Piezometer" they can as well be readings.
  const namesThings =
    /(?:id|no|number|name|code|#|station|site|well|hole|channel|param|parameter)$/.test(name);
  return namesThings && cells.every((cell) => /^\d+$/.test(cell) || isLabel(cell));
}

function roleOf({ name: heading, unit }: Heading, cells: string[], rowCount: number): Role {
  const name = plainWords(heading);
  if (unit && isUnit(unit)) return "value";
  if (/^(?:units?|uom|unite|einheit|unit of measure)$/.test(name)) return "unit";
  if (COUNTER.test(name) || POSITION.test(name)) return "ignored";
  // "Level by dip" and "Steady state head" hold readings, for all their words.
  const isMeasured = mostly(cells, isNumber) && cells.some(isFraction) && name.includes(" ");
  if (REMARK.test(name) && !isMeasured) return "remark";
  if (METADATA.test(name) && !isMeasured) return "ignored";
  const counts =
    cells.length > 1 &&
    cells.every((cell, i) => i === 0 || Math.abs(Number(cell) - Number(cells[i - 1])) === 1);
  if (name === "id" && counts && new Set(cells).size === cells.length) return "ignored";
  if (KEY.test(name) && isKey(name, cells)) return "key";
  const words = cells.filter((cell) => !isMeasurement(cell) && !saysNoReading(cell));
  if (words.length === 0 || cells.some(isNumber) || mostly(cells, splitUnit)) return "value";
  // Numbers with marks, such as <0.1, are listed as skipped rather than dropped as remarks.
  if (mostly(cells, (cell) => MARKED_NUMBER.test(cell))) return "value";
  if (words.every(isUnit) && 2 * words.length > rowCount) return "unit";
  if (words.every((word) => IDENTIFIER.test(word)) && 2 * words.length > rowCount) return "key";
  return words.some((word) => parseStamp(word)) ? "ignored" : "remark";
}

/** A column that its heading does not give away still names the series if its cells act like it. */
function findHiddenKey(
  header: Header,
  time: TimeColumns,
  { values, keys, remarks }: Record<"values" | "keys" | "remarks", number[]>,
): number | undefined {
  const nameOf = (i: number): string => plainWords(header.headings[i].name);
  const isFull = (i: number): boolean =>
    columnSample(header, i).length > 0.9 * header.sample.length;
  const words = remarks.filter((i) => !REMARK.test(nameOf(i)) && isFull(i));
  const numbers = values
    .slice(0, -1)
    .filter(
      (i) =>
        (KEY.test(nameOf(i)) &&
          !header.headings[i].unit &&
          !columnSample(header, i).some(isFraction)) ||
        TIP_DEPTH.test(nameOf(i)),
    )
    .filter(isFull);
  return (
    [...words, ...numbers].find((i) => tellsRowsApart(header, time, keys, i)) ??
    words.find((i) => keys.length === 0 && i < values[0] && groupsReadings(header, i, values[0])) ??
    numbers.find(
      (i) => keys.length === 0 && i === values[0] && groupsReadings(header, i, values[1]),
    )
  );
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
  const found = { values: having("value"), keys: having("key"), remarks: having("remark") };
  const hidden = findHiddenKey(header, time, found);
  return {
    values: named(
      headings,
      found.values.filter((i) => i !== hidden),
    ),
    keys: hidden === undefined ? found.keys : [...found.keys, hidden],
    unit: having("unit")[0],
    remarks: found.remarks,
  };
}
