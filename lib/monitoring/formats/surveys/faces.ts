import { FormatError } from "../result/errors";
import type { Row } from "../source/grid";

const DEPTH = /^(?:depth|flevel|profondeur|tiefe|profundidad)/;
const FACES = ["a", "b"].flatMap((axis) => [
  new RegExp(`^(?:face)?${axis}(?:0|\\+|pos(?:itive)?|plus)(?!\\d)`),
  new RegExp(`^(?:face)?${axis}(?:180|-(?!\\d)|neg(?:ative)?|minus)`),
]);

/** The headings of a table of face readings. */
export interface FaceHeader extends Row {
  /** The columns of depth, A0, A180, B0 and B180; -1 for a B axis that is not there. */
  columns: number[];
  /** More than one where surveys stand side by side. */
  surveyCount: number;
}

export function asFaceHeader(row: Row): FaceHeader | undefined {
  if (!row.cells.some((cell) => /^(?:face|a)/i.test(cell))) return undefined;
  const names = row.cells.map((cell) =>
    cell
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s_()]/g, "")
      .replace(/[−–]/, "-")
      .replace(/-(?=0|180)/, ""),
  );
  const columns = [DEPTH, ...FACES].map((name) => names.findIndex((own) => name.test(own)));
  if (columns[0] < 0) columns[0] = names.findIndex((name) => name.startsWith("level"));
  // Some converters head both B columns "B+".
  if (columns[4] < 0 && columns[3] >= 0 && names[columns[3] + 1] === names[columns[3]])
    columns[4] = columns[3] + 1;
  const surveyCount = Math.min(
    ...FACES.slice(0, 2).map((face) => names.filter((name) => face.test(name)).length),
  );
  return columns.slice(0, 3).includes(-1) ? undefined : { ...row, columns, surveyCount };
}

export function findFaceHeader(rows: Row[]): FaceHeader | undefined {
  return rows.map(asFaceHeader).find(Boolean);
}

/** The row's depth and faces in their usual order, then any cells that overflow the headings. */
export function faceCells(header: FaceHeader, { line, cells }: Row): Row {
  const overflow = cells.slice(header.cells.length).filter(Boolean);
  return { line, cells: [...header.columns.map((column) => cells[column] ?? ""), ...overflow] };
}

/** Cuts rows into blocks, each from one row that `starts` a survey to the next. */
export function blocksOf(rows: Row[], starts: (row: Row) => boolean): Row[][] {
  const blocks: Row[][] = [];
  for (const row of rows) {
    if (starts(row)) blocks.push([]);
    blocks.at(-1)?.push(row);
  }
  return blocks;
}

/** Parts a readout's survey into the settings above its headings and the faces below them. */
export function splitAtHeader(block: Row[]): { settings: Row[]; rows: Row[] } {
  const header = findFaceHeader(block);
  if (!header)
    throw new FormatError("The survey has no headings for depth and faces.", {
      line: block[0].line,
    });
  return {
    settings: block.filter(({ line }) => line < header.line),
    rows: block.filter(({ line }) => line > header.line).map((row) => faceCells(header, row)),
  };
}
