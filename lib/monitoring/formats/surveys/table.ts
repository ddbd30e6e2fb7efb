import { METRES_IN } from "@/lib/common/units";
import { plainWords } from "../cells/heading";
import { parseNumber } from "../cells/number";
import { parseStamp } from "../cells/stamp";
import { FormatError, quoted } from "../result/errors";
import type { Reader } from "../source/format";
import { findInRows, rowText, type Row } from "../source/grid";
import { isNumber, isUnitsRow, namesTime } from "../table/header";
import { findTimeColumns, hintsInTitles, type TimeColumns } from "../table/time-columns";
import { asFaceHeader, faceCells, findFaceHeader, type FaceHeader } from "./faces";
import { depthUnitIn, readoutUnitIn } from "./lengths";
import { parseConstant, readSurveys, surveyRows, type WrittenSurvey } from "./survey";

/** One table of faces with the titles above it. A file may stack several. */
interface Block {
  titles: Row[];
  header: FaceHeader;
  units?: Row;
  /** The units that were typed after depths. */
  depthUnits: Set<string>;
  rows: Row[];
}

const CONSTANT =
  /\b(?:constant|K)\b(?: \(K\))?[\s:=,]*(?:of |is )?(\d{1,3}(?:(?:[,.'\s]|, )\d{3})+(?!\d)|\d+(?:\.\d+)?)/i;
const CASING =
  /\b(?:borehole|casing|hole|inclinometer|installation)(?: (?:no|id|name))?\.? ?[:=,][ ,]*([^,]+)/i;
const OTHER_DATE = /calibrat|\bcal\b|install|baseline|initial|export|print|generat|creat/i;

/** Moves the unit of a depth such as "0.5 m" from the row to its block. */
function withPlainDepth(row: Row, { header, depthUnits }: Block): Row {
  const [column] = header.columns;
  const [, depth, unit] = /^(.*\d) ?(m|ft)$/.exec(row.cells[column] ?? "") ?? [];
  if (!depth || !isNumber(depth)) return row;
  depthUnits.add(unit);
  return { ...row, cells: row.cells.with(column, depth) };
}

function blocksIn(rows: Row[]): Block[] {
  const blocks: Block[] = [];
  let pending: Row[] = [];
  for (const written of rows) {
    const header = asFaceHeader(written);
    const block = blocks.at(-1);
    const row = block ? withPlainDepth(written, block) : written;
    if (header) {
      blocks.push({ titles: pending, header, depthUnits: new Set(), rows: [] });
      pending = [];
    } else if (block?.rows.length === 0 && isUnitsRow(row)) block.units = row;
    else if (block && isNumber(row.cells[block.header.columns[0]] ?? "")) {
      for (const other of [...pending, row]) block.rows.push(other);
      pending = [];
    } else pending.push(row);
  }
  for (const row of pending) blocks.at(-1)?.rows.push(row);
  return blocks;
}

/** The longest runs of words that read as a date, wherever they stand in a title. */
function datesIn(title: string): string[] {
  const words = title.replace(/(?<=\p{L})[:=]|[;()]|\.$/gu, " ").split(/,?\s+/);
  const dates: string[] = [];
  for (let start = 0; start < words.length; start++) {
    const runs = [7, 6, 5, 4, 3, 2, 1].map((length) => words.slice(start, start + length));
    const run = runs.find((run) => parseStamp(run.join(" ")));
    if (!run) continue;
    dates.push(run.join(" "));
    start += run.length - 1;
  }
  return dates;
}

/** The survey's time, unless the titles hold several dates that could be it. */
function timeIn(titles: Row[]): string | undefined {
  const all = titles.flatMap((row) =>
    datesIn(rowText(row)).map((date) => ({ date, title: rowText(row) })),
  );
  const likely = all.filter(
    ({ title }) => !OTHER_DATE.test(title.replace(/(?:baseline|initial) (?:survey|reading)/i, "")),
  );
  const isOnlyAside =
    all.length === 1 && /calibrat|\bcal\b|installed|export|print/i.test(all[0].title);
  const dates = new Set((likely.length > 0 || isOnlyAside ? likely : all).map(({ date }) => date));
  if (dates.size !== 1) return undefined;
  const [date] = dates;
  const clock = date.includes(":") ? "" : findInRows(titles, /\btime[\s:=,]+(\d\d?:\d\d[^,]*)/i);
  return `${date} ${clock ?? ""}`.trim();
}

function depthUnitOf(
  { titles, header, depthUnits }: Block,
  heading: string,
): WrittenSurvey["depthUnit"] {
  const stated =
    depthUnitIn(heading) ??
    depthUnitIn(findInRows(titles, /\b(?:units?|depths? in)[\s:=,]+(\w+)/i));
  const [unit, other] = new Set([stated ?? [], [...depthUnits]].flat());
  if (other)
    throw new FormatError("The depths are given both in m and in ft.", { line: header.line });
  return depthUnitIn(unit);
}

function settingsOf(block: Block): Omit<WrittenSurvey, "rows"> {
  const { titles, header, units } = block;
  const [depth, a0] = header.columns.map((i) => `${header.cells[i]} ${units?.cells[i] ?? ""}`);
  const [, stated, statedUnit] =
    /([\d.,]*\d) ?(\w*)/.exec(
      findInRows(titles, /\binterval(?: \(\w+\))?[\s:=,]+([\d.,]*\d ?\w*)/i) ?? "",
    ) ?? [];
  const intervalUnit =
    readoutUnitIn(statedUnit) ?? readoutUnitIn(findInRows(titles, /\binterval \((\w+)\)/i));
  const depthUnit = depthUnitOf(block, depth);
  if (!depthUnit && /[([_ ](?:mm|cm|in|inches)\b(?! \w)/i.test(depth)) {
    throw new FormatError(`Depths must be in m or ft, not as in ${quoted(depth.trim())}.`, {
      line: header.line,
    });
  }
  const scale = intervalUnit
    ? METRES_IN[intervalUnit] / (depthUnit ? METRES_IN[depthUnit] : NaN)
    : 1;
  return {
    line: header.line,
    casing: findInRows(titles, CASING) ?? findInRows(titles, /^([A-Z]{1,4}-?\d+[A-Z]?)\b/),
    time: timeIn(titles),
    probeConstant: parseConstant(findInRows(titles, CONSTANT)),
    faceUnit: readoutUnitIn(a0),
    depthUnit,
    interval: parseNumber(stated ?? "") * scale,
  };
}

function timeColumnsOf({ header, titles, rows }: Block): TimeColumns | undefined {
  if (
    !header.cells.some(namesTime) ||
    !rows.some(({ cells }) => cells.some((cell) => parseStamp(cell)))
  )
    return undefined;
  const headings = header.cells.map((name) => ({ name, unit: null }));
  return findTimeColumns({ titles, rows: [header], sample: rows, headings });
}

/** Columns for the date, the casing or the constant part one table into several surveys. */
function surveysOf(block: Block): WrittenSurvey[] {
  const { header } = block;
  const settings = settingsOf(block);
  const time = timeColumnsOf(block);
  const column = (name: RegExp): number =>
    header.cells.findIndex((cell) => name.test(plainWords(cell)));
  const casingColumn = column(
    /^(?:casing|borehole|hole|inclinometer|instrument|installation) ?(?:id|no|name)?$/,
  );
  const constantColumn = column(/^(?:(?:probe|instrument) )?constant$|^k$/);
  const surveys = new Map<string, WrittenSurvey>();
  let current = settings;
  for (const row of block.rows) {
    const { line, cells } = row;
    // These cells are often filled in only on a survey's first row.
    if (isNumber(cells[header.columns[0]] ?? "")) {
      current = {
        ...current,
        time: time?.textOf(cells) || current.time,
        casing: cells[casingColumn] || current.casing,
        probeConstant: parseConstant(cells[constantColumn]) ?? current.probeConstant,
      };
    }
    const key = `${current.casing}\n${current.time}`;
    const survey = surveys.get(key) ?? { ...current, line: time ? line : header.line, rows: [] };
    survey.rows.push(faceCells(header, row));
    surveys.set(key, survey);
  }
  return [...surveys.values()];
}

/** A plain table of depth, A0, A180, B0 and B180, with its date and constant in a title or column. */
export const readSurveyTable: Reader = (grid, options) => {
  const header = findFaceHeader(grid.head);
  if (!header) return undefined;
  if (header.surveyCount > 1) {
    throw new FormatError(
      "Several surveys stand side by side. Put them under one another, or in separate files.",
      { line: header.line },
    );
  }
  const blocks = blocksIn(surveyRows(grid.rows()));
  const { zone, dateOrder } = timeColumnsOf(blocks[0]) ?? hintsInTitles(blocks[0].titles);
  return readSurveys(blocks.flatMap(surveysOf), options, {
    zone,
    dateOrder,
    delimiter: grid.delimiter,
  });
};
