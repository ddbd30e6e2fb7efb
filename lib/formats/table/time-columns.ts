import { millisecondsInDay } from "date-fns/constants";
import { orderNamedIn } from "../cells/date-order";
import { plainWords } from "../cells/heading";
import { monthNumber, parseClock, parseStamp, spellNumericDate, wallText } from "../cells/stamp";
import type { TimeHints } from "../cells/time-reader";
import { zoneNamedIn } from "../cells/zone";
import { FormatError } from "../errors";
import { rowText } from "../source/grid";
import { namesTime, type Header } from "./header";

/** The columns that together say when a row was read. */
export interface TimeColumns extends TimeHints {
  columns: number[];
  /** The column for the time of day, where it is apart from the date. */
  clock?: number;
  textOf(cells: string[]): string;
}

const CLOCK_NAME =
  /^(?:(?:local|reading|read|sample) )?(?:time|heure|hora|(?:uhr)?zeit|tijd|hour|hhmm)\b(?! ?(?:zone|stamp|since|step|elapsed))/;
const ZONE_NAME = /^(?:tz|tz cd|time ?zone|zone|utc offset)$/;
/** Dates about the instrument or the paperwork, not the reading. */
const OTHER_DATE = /install|calibrat|modif|updat|enter|creat|export|receiv|upload/;
const ZONE_SETTING =
  /(?:time ?zone|\btimes? (?:are |is )?(?:given )?in\b|\ball times|utc offset)(.*)/i;

export function columnSample({ sample }: Header, column: number): string[] {
  return sample.map(({ cells }) => cells[column]).filter(Boolean);
}

function mostly(cells: string[], test: (cell: string) => unknown): boolean {
  return 2 * cells.filter(test).length > cells.length;
}

function findDateColumn(header: Header, names: string[]): number {
  const scores = names.map((name, column) => {
    const cells = columnSample(header, column);
    const spelt = namesTime(name) ? cells.map(spellNumericDate) : cells;
    const stamps = spelt.flatMap((cell) => parseStamp(cell) ?? []);
    const weight = OTHER_DATE.test(name) ? 0.1 : 1;
    // Of two full columns, prefer the one that says more: the time of day, then its zone.
    const hasClock = stamps.some(({ clock }) => clock > 0);
    const hasZone = stamps.some(({ offset }) => offset !== undefined) || zoneNamedIn(name);
    return stamps.length * weight * (1 + (hasClock ? 0.2 : 0) + (hasZone ? 0.1 : 0));
  });
  const best = Math.max(0, ...scores);
  if (best === 0)
    throw new FormatError("No column of dates was found.", { line: header.rows[0]?.line });
  return scores.indexOf(best);
}

function findClockColumn(header: Header, names: string[], date: number): number {
  const dates = columnSample(header, date).map((cell) => parseStamp(spellNumericDate(cell)));
  if (dates.some((stamp) => stamp?.clock || stamp?.offset !== undefined)) return -1;
  const named = names.findIndex((name, i) => i !== date && CLOCK_NAME.test(name));
  if (named >= 0) return named;
  const isClock = (cell: string): unknown => cell.includes(":") && parseClock(cell);
  return names.findIndex((_, i) => mostly(columnSample(header, i), isClock));
}

/** A column of bare numbers holds fractions of a day, whole hours, or 915 for 09:15. */
function clockSpeller(sample: string[]): (cell: string) => string {
  const fraction = /^0(?:[.,]\d+)?$/;
  if (sample.every((cell) => fraction.test(cell))) {
    return (cell) =>
      fraction.test(cell)
        ? wallText(Number(cell.replace(",", ".")) * millisecondsInDay).slice(11)
        : cell;
  }
  const hours = sample.every((cell) => /^\d\d?$/.test(cell) && Number(cell) <= 24);
  return (cell) => {
    if (!/^\d{1,4}$/.test(cell)) return cell;
    return hours && cell.length <= 2 ? `${cell}:00` : cell.padStart(4, "0");
  };
}

function fromDateColumn(header: Header, names: string[]): TimeColumns {
  const date = findDateColumn(header, names);
  const dateOf = (cells: string[]): string => spellNumericDate(cells[date] ?? "");
  const clock = findClockColumn(header, names, date);
  if (clock < 0) return { columns: [date], textOf: dateOf };
  const spell = clockSpeller(columnSample(header, clock));
  const textOf = (cells: string[]): string =>
    cells[clock] && cells[date]
      ? `${dateOf(cells).replace(/[T ]0?0:00(?::00)?$/, "")} ${spell(cells[clock])}`
      : dateOf(cells);
  return { columns: [date, clock], clock, textOf };
}

function fromPartColumns(header: Header, names: string[]): TimeColumns | undefined {
  const parts = [
    /^(?:year|yyyy|yr)$/,
    /^(?:month|mm|mo)$/,
    /^(?:day|dd)$/,
    CLOCK_NAME,
    /^min(?:ute)?$/,
    /^sec(?:ond)?$/,
  ];
  const columns = parts.map((part) => names.findIndex((name) => part.test(name)));
  const [year, month, day, hour, ...finer] = columns;
  if (Math.min(year, month, day) < 0 || names.some((name) => name.includes("date")))
    return undefined;
  const spell = clockSpeller(columnSample(header, hour));
  const clockOf = (cells: string[]): string =>
    finer[0] < 0
      ? spell(cells[hour] ?? "")
      : [hour, ...finer].map((i) => (cells[i] ?? "0").padStart(2, "0")).join(":");
  return {
    columns: columns.filter((column) => column >= 0),
    textOf: (cells) =>
      `${cells[year]}-${monthNumber(cells[month] ?? "")}-${cells[day]} ${clockOf(cells)}`.trim(),
  };
}

export function findTimeColumns(header: Header): TimeColumns {
  const names = header.headings.map(({ name }) => plainWords(name));
  const found = fromPartColumns(header, names) ?? fromDateColumn(header, names);
  const headings = header.rows.flatMap(({ cells }) => found.columns.map((i) => cells[i])).join(" ");
  const titles = header.titles.map(rowText);
  const settings = titles.map((title) => ZONE_SETTING.exec(title)?.[1] ?? "");
  const hints = {
    zone: [headings.replaceAll("_", " "), headings, ...settings].map(zoneNamedIn).find(Boolean),
    dateOrder: [headings, ...titles].map(orderNamedIn).find(Boolean),
  };
  const zone = names.findIndex(
    (name, i) =>
      ZONE_NAME.test(name) && (name !== "zone" || mostly(columnSample(header, i), zoneNamedIn)),
  );
  if (zone < 0) return { ...found, ...hints };
  const textOf = (cells: string[]): string => {
    const text = found.textOf(cells);
    return parseStamp(text)?.offset === undefined ? `${text} ${cells[zone] ?? ""}`.trim() : text;
  };
  return { ...found, ...hints, columns: [...found.columns, zone], textOf };
}
