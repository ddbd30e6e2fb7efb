import { FormatError } from "./result/errors";
import type { Reader } from "./source/format";
import type { ReadOptions } from "./cells/options";
import { readAgs4 } from "./series/ags4";
import { readEnvironmentAgencyCsv, readEnvironmentAgencyJson } from "./series/environment-agency";
import { readGeometCsv, readGeometJson } from "./series/geomet";
import { readHobo } from "./series/hobo";
import { readJsonTable } from "./series/json-table";
import { readDiverCsv, readDiverMon, readSolinstLev } from "./series/logger-text";
import { readSolinstCsv } from "./series/solinst-csv";
import { readSolinstXle } from "./series/solinst-xle";
import { readToa5 } from "./series/toa5";
import { readUsgsOgcCsv, readUsgsOgcJson } from "./series/usgs-ogc";
import { readUsgsRdb } from "./series/usgs-rdb";
import { readUsgsWaterMl } from "./series/usgs-waterml";
import { readWsc } from "./series/wsc";
import { textGrid } from "./source/delimited";
import type { Grid } from "./source/grid";
import { readDux } from "./surveys/dux";
import { readGkn } from "./surveys/gkn";
import { readRst } from "./surveys/rst";
import { readSurveyTable } from "./surveys/table";
import { readDatesAcross } from "./table/dates-across";
import { readTable } from "./table/read-table";
import type { FileContents } from "./result/types";

// Each list is tried in order, and its keys are the published names of the formats.

const JSON_READERS: Record<string, Reader<unknown>> = {
  "geomet-json": readGeometJson,
  "usgs-json": readUsgsOgcJson,
  "usgs-waterml-json": readUsgsWaterMl,
  "environment-agency-json": readEnvironmentAgencyJson,
  json: readJsonTable,
};

const TEXT_READERS: Record<string, Reader<string>> = {
  "solinst-xle": readSolinstXle,
  "solinst-lev": readSolinstLev,
  "diver-mon": readDiverMon,
};

const GRID_READERS: Record<string, Reader> = {
  toa5: readToa5,
  ags4: readAgs4,
  rst: readRst,
  dux: readDux,
  gkn: readGkn,
  "survey-table": readSurveyTable,
  "usgs-rdb": readUsgsRdb,
  "usgs-csv": readUsgsOgcCsv,
  "geomet-csv": readGeometCsv,
  "wsc-csv": readWsc,
  "environment-agency-csv": readEnvironmentAgencyCsv,
  "diver-csv": readDiverCsv,
  "solinst-csv": readSolinstCsv,
  hobo: readHobo,
  "dates-across": readDatesAcross,
};

function readFirst<Source>(
  readers: Record<string, Reader<Source>>,
  source: Source,
  options: ReadOptions,
): FileContents | undefined {
  for (const [format, read] of Object.entries(readers)) {
    const findings = read(source, options);
    if (findings) return { format, ...findings };
  }
  return undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new FormatError(`The JSON is broken or incomplete: ${(error as SyntaxError).message}.`);
  }
}

function readJson(text: string, options: ReadOptions): FileContents {
  const contents = readFirst(JSON_READERS, parseJson(text), options);
  if (contents) return contents;
  throw new FormatError(
    "The JSON holds no readings from Environment Canada, the USGS or the Environment Agency.",
  );
}

export function readGrid(grid: Grid, options: ReadOptions): FileContents {
  return readFirst(GRID_READERS, grid, options) ?? { format: "table", ...readTable(grid, options) };
}

export function readText(text: string, options: ReadOptions): FileContents {
  if (!/\S/.test(text)) throw new FormatError("The file is empty.");
  if (/^\s*(?:\{|\[\s*[{[\]])/.test(text)) return readJson(text, options);
  const contents = readFirst(TEXT_READERS, text, options);
  if (contents) return contents;
  if (/^\s*<(?:\?xml|!doctype|html)/i.test(text)) {
    throw new FormatError(
      "This is a web page or XML, but not a Solinst .xle file. Export the readings as CSV.",
    );
  }
  return readGrid(textGrid(text), options);
}
