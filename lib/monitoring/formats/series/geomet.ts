import type { ReadOptions } from "../cells/options";
import { FormatError } from "../result/errors";
import type { Findings } from "../result/types";
import type { Reader } from "../source/format";
import type { Entry } from "../table/entries";
import { featuresOf, textOf, type JsonObject } from "./json";
import { readRecords, recordTable } from "./service";

function entryOf(record: JsonObject, line: number): Entry {
  const station = textOf(record.station_number);
  const time = textOf(record.datetime ?? record.date);
  return {
    line,
    // DATETIME is in UTC whether or not it says so; DATE is the station's own day.
    time: record.datetime && /T[\d:.]+$/.test(time) ? `${time}Z` : time,
    cells: [
      { name: `${station} Level`, unit: "m", value: textOf(record.level) },
      { name: `${station} Discharge`, unit: "m3/s", value: textOf(record.discharge) },
    ],
  };
}

/** Reads an answer from Environment Canada's GeoMet service, real-time or daily. */
export function parseGeomet(json: unknown, options: ReadOptions = {}): Findings {
  const features = featuresOf(json);
  if (!features)
    throw new FormatError('This is not a GeoMet answer: it has no list of "features".');
  return readRecords(features, entryOf, options);
}

export const readGeometJson: Reader<unknown> = (json, options) =>
  featuresOf(json)?.some((feature) => "STATION_NUMBER" in feature)
    ? parseGeomet(json, options)
    : undefined;

export const readGeometCsv: Reader = recordTable(["STATION_NUMBER", "LEVEL", "DISCHARGE"], entryOf);
