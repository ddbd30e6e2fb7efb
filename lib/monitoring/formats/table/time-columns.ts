import { orderNamedIn } from "../cells/date-order";
import { plainWords } from "../cells/heading";
import { wholeText } from "../cells/number";
import { dayOfYear, monthNumber, parseStamp, numericDateText } from "../cells/stamp";
import type { TimeHints } from "../cells/time-reader";
import { zoneNamedIn } from "../cells/zone";
import { FormatError } from "../result/errors";
import { rowText, type Row } from "../source/grid";
import { findClockColumns, holdsClocks } from "./clock-columns";
import { columnSample, mostly, namesTime, type Header } from "./header";

/** The columns that together say when a row was read. */
export interface TimeColumns extends TimeHints {
  columns: number[];
  /** The column for the time of day, where it is apart from the date. */
  clock?: number;
  textOf(cells: string[]): string;
}

const ZONE_NAME = /^(?:tz|tz cd|time ?zone|zone|(?:utc|gmt) offset)$/;
/** Dates about the instrument or the paperwork, not the reading. */
const OTHER_DATE =
  /install|calibrat|modif|updat|enter|creat|export|receiv|upload|analys|\b(?:max|min|peak|next|previous|last|due)/;
const ZONE_SETTING =
  /(?:time ?zone|\btimes? (?:are|is|(?:given )?in)\b|\ball times|(?:utc|time) offset)(.*)/i;
const DATE_PARTS = [
  /^(?:year|yyyy|yr|annee)$/,
  /^(?:month|mm|mo|mois)$/,
  /^(?:day|dd|jour)$/,
  /^(?:doy|day of year|julian day|jday)$/,
];

function namesOf({ headings }: Header): string[] {
  return headings.map(({ name }) => plainWords(name));
}

/** How well each column would serve as the date; zero if it holds none. */
function dateScores(header: Header): number[] {
  return namesOf(header).map((name, column) => {
    const cells = columnSample(header, column);
    const texts = namesTime(name) ? cells.map(numericDateText) : cells;
    const stamps = holdsClocks(header, column)
      ? []
      : texts.flatMap((cell) => parseStamp(cell) ?? []);
    const weight = OTHER_DATE.test(name) ? 0.1 : 1;
    // Of two full columns, prefer the one that says more: the time of day, then its zone.
    const hasClock = stamps.some(({ clock }) => clock > 0);
    const hasZone = stamps.some(({ offset }) => offset !== undefined) || zoneNamedIn(name);
    const isPlain = namesTime(name) || stamps.some(({ order }) => order);
    const bonus = (hasClock ? 0.2 : 0) + (hasZone ? 0.1 : 0) + (isPlain ? 0.05 : 0);
    return stamps.length * weight * (1 + bonus);
  });
}

/** Every column that is filled with the dates of readings. */
export function dateColumns(header: Header): number[] {
  const names = namesOf(header);
  return dateScores(header).flatMap((score, i) =>
    !OTHER_DATE.test(names[i]) && 2 * score > columnSample(header, i).length ? [i] : [],
  );
}

function fromDateColumn(header: Header): TimeColumns | undefined {
  const scores = dateScores(header);
  const date = scores.indexOf(Math.max(...scores));
  if (!scores[date]) return undefined;
  return { columns: [date], textOf: (cells) => numericDateText(cells[date] ?? "") };
}

function fromPartColumns(names: string[]): TimeColumns | undefined {
  const [year, month, day, ordinal] = DATE_PARTS.map((part) =>
    names.findIndex((name) => part.test(name)),
  );
  if (Math.min(year, month, day) >= 0) {
    return {
      columns: [year, month, day],
      textOf: (cells) =>
        [wholeText(cells[year]), monthNumber(wholeText(cells[month])), wholeText(cells[day])].join(
          "-",
        ),
    };
  }
  if (Math.min(year, ordinal) < 0) return undefined;
  return {
    columns: [year, ordinal],
    textOf: (cells) => dayOfYear(wholeText(cells[year]), wholeText(cells[ordinal])),
  };
}

function withClock(header: Header, date: TimeColumns): TimeColumns {
  const stamps = header.sample.map(({ cells }) => parseStamp(date.textOf(cells)));
  if (stamps.some((stamp) => stamp?.clock || stamp?.offset !== undefined)) return date;
  const names = namesOf(header).map((name, i) => (date.columns.includes(i) ? "" : name));
  const clock = findClockColumns(header, names);
  if (!clock) return date;
  const textOf = (cells: string[]): string => {
    const [day, time] = [date.textOf(cells), clock.textOf(cells)];
    return day && time
      ? `${day.replace(/[T ](?:0?0:00(?::00)?|12:00(?::00)? AM)$/, "")} ${time}`
      : day;
  };
  return { columns: [...date.columns, ...clock.columns], clock: clock.columns[0], textOf };
}

/** An offset column may hold plain hours, such as 1 or -3.5. */
function offsetText(cell: string): string {
  const [, sign, hours, half] = /^([+-]?)(\d\d?)(?:[.,](5)?0*)?$/.exec(cell) ?? [];
  return hours ? `${sign || "+"}${hours}:${half ? "30" : "00"}` : cell;
}

function withZone(header: Header, time: TimeColumns): TimeColumns {
  const zone = namesOf(header).findIndex(
    (name, i) =>
      ZONE_NAME.test(name) && (name !== "zone" || mostly(columnSample(header, i), zoneNamedIn)),
  );
  if (zone < 0) return time;
  const textOf = (cells: string[]): string => {
    const text = time.textOf(cells);
    if (!text || !cells[zone] || parseStamp(text)?.offset !== undefined) return text;
    return `${text}${text.length > 10 ? "" : " 00:00"} ${offsetText(cells[zone])}`;
  };
  return { ...time, columns: [...time.columns, zone], textOf };
}

/** What title rows say of the zone and of the order of dates. */
export function hintsInTitles(rows: Row[]): TimeHints {
  const titles = rows.map(rowText);
  return {
    zone: titles.map((title) => zoneNamedIn(ZONE_SETTING.exec(title)?.[1] ?? "")).find(Boolean),
    dateOrder: titles.map(orderNamedIn).find(Boolean),
  };
}

export function findTimeColumns(header: Header): TimeColumns {
  const parts = fromPartColumns(namesOf(header));
  const whole = !parts || dateColumns(header).length > 0 ? fromDateColumn(header) : undefined;
  const date = whole ?? parts;
  if (!date) throw new FormatError("No column of dates was found.", { line: header.rows[0]?.line });
  const found = withClock(header, date);
  const headings = header.rows.flatMap(({ cells }) => found.columns.map((i) => cells[i])).join(" ");
  const titles = hintsInTitles(header.titles);
  return {
    ...withZone(header, found),
    zone: zoneNamedIn(headings) ?? zoneNamedIn(headings.replaceAll("_", " ")) ?? titles.zone,
    dateOrder: orderNamedIn(headings) ?? titles.dateOrder,
  };
}
