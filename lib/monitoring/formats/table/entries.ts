import type { WrittenTime } from "../cells/date-order";
import { splitUnit, usualSpelling, type Heading } from "../cells/heading";
import { isMissingCode, saysNoReading, stateNamedBy } from "../cells/missing";
import { numberReader, type NumberReader } from "../cells/number";
import type { ReadOptions } from "../cells/options";
import { timeReader, type TimeHints } from "../cells/time-reader";
import { FormatError, quoted } from "../result/errors";
import { LIMITS } from "../result/limits";
import { ProblemList } from "../result/problems";
import type { Findings, ReadingState, Series } from "../result/types";
import { SeriesBuilder } from "./series-builder";

/** One cell of a series, as text. */
export interface Cell extends Heading {
  value: string;
  /** A remark or qualifier beside it, which may say why it is empty. */
  flag?: string;
}

/** What every format of readings comes down to: cells at a time, or a row that was set aside. */
export interface Entry extends WrittenTime {
  cells: Cell[];
  /** Reported against the line. */
  problem?: string;
}

/** What a format knows about its own entries. */
export interface Dialect extends TimeHints {
  delimiter?: string;
  /** Numbers that are never readings here, beside the usual codes. */
  missingCodes?: number[];
}

const MOST_UNITS = 100;

export function skipped(line: number, reason: string): Entry {
  return { line, time: "", cells: [], problem: `Skipped: ${reason}` };
}

function* cellTexts(entries: Iterable<Entry>): Iterable<string> {
  for (const { cells } of entries) for (const cell of cells) yield withOwnUnit(cell).value;
}

/** The cell's number or state; NaN if it says there is none, and undefined if it cannot be read. */
function readCell(
  { value, flag }: Cell,
  line: number,
  readNumber: NumberReader,
  { missingCodes }: Dialect,
): number | ReadingState | undefined {
  const number = readNumber(value, line);
  const isCode = isMissingCode(number) || missingCodes?.includes(number);
  if (!Number.isNaN(number) && !isCode) return number;
  if (!isCode && !saysNoReading(value)) return stateNamedBy(value);
  return (flag ? stateNamedBy(flag) : undefined) ?? NaN;
}

/** A unit typed after the number overrules the heading's. */
function withOwnUnit(cell: Cell): Cell {
  const { value, unit } = cell;
  if (value.length > 40 || (value.slice(-1) <= "9" && !value.endsWith("%"))) return cell;
  if (unit && value.endsWith(` ${unit}`))
    return { ...cell, value: value.slice(0, -unit.length).trim() };
  return { ...cell, ...splitUnit(value) };
}

/** A file's series, by name and unit. */
class SeriesSet {
  private readonly byName = new Map<string, Map<string | null, SeriesBuilder>>();
  private readonly all: SeriesBuilder[] = [];

  constructor(private readonly problems: ProblemList) {}

  of({ name, unit }: Heading): SeriesBuilder {
    const known = this.byName.get(name)?.get(unit);
    if (known) return known;
    const byUnit = this.byName.get(name) ?? new Map<string | null, SeriesBuilder>();
    const sameUnit = [...byUnit].find(
      ([other]) => unit && other && usualSpelling(other) === usualSpelling(unit),
    );
    const builder = sameUnit?.[1] ?? new SeriesBuilder({ name, unit }, this.problems);
    this.byName.set(name, byUnit.set(unit, builder));
    if (byUnit.size > MOST_UNITS)
      throw new FormatError(`${quoted(name)} has more than ${MOST_UNITS} different units.`);
    if (!sameUnit && this.all.push(builder) > LIMITS.series) {
      throw new FormatError(`The file has more than the limit of ${LIMITS.series} series.`);
    }
    return builder;
  }

  toSeries(): Series[] {
    const series = this.all
      .map((builder) => builder.toSeries())
      .filter(({ times, states }) => times.length + states.length > 0);
    const counts = new Map<string, number>();
    for (const { name } of series) counts.set(name, (counts.get(name) ?? 0) + 1);
    return series.map((one) =>
      counts.get(one.name) === 1 || !one.unit ? one : { ...one, name: `${one.name} (${one.unit})` },
    );
  }
}

/** Turns entries into series. `entries` is walked again if a date or a number reads two ways. */
export function readEntries(
  entries: () => Iterable<Entry>,
  options: ReadOptions,
  dialect: Dialect = {},
): Findings {
  const problems = new ProblemList();
  const builders = new SeriesSet(problems);
  const readTime = timeReader(entries, options, dialect);
  const readNumber = numberReader(() => cellTexts(entries()), options, dialect.delimiter);
  let cellCount = 0;
  for (const entry of entries()) {
    const { line, cells, problem } = entry;
    if (problem) problems.add(line, problem);
    if (cells.length === 0) continue;
    if ((cellCount += cells.length) > LIMITS.cells) {
      throw new FormatError(
        `The file has more than the limit of ${LIMITS.cells} values. Split it.`,
      );
    }
    const time = readTime(entry);
    if (time === undefined) {
      const cause = entry.time ? `${quoted(entry.time)} is not a date and time` : "it has no date";
      problems.add(line, `Skipped: ${cause}.`);
      continue;
    }
    for (const written of cells) {
      const cell = withOwnUnit(written);
      const reading = readCell(cell, line, readNumber, dialect);
      if (reading === undefined) {
        problems.add(
          line,
          `Skipped: ${quoted(cell.value)} in ${quoted(cell.name)} is not a number.`,
        );
      }
      builders.of(cell).add(line, time, reading ?? NaN);
    }
  }
  return { series: builders.toSeries(), surveys: [], problems: problems.inLineOrder() };
}
