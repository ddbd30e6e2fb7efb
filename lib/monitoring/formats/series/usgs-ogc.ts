import type { ReadOptions } from "../cells/options";
import { FormatError } from "../result/errors";
import type { Findings } from "../result/types";
import type { Reader } from "../source/format";
import { featuresOf, isObject, listOf, textOf, type JsonObject } from "./json";
import { readRecords, recordTable, type RecordReader } from "./service";
import { stateIn, usgsHeading, withoutUsgsCode } from "./usgs-parameters";

/** Makes a reader that keeps apart two sensors of one parameter at a site. */
function recordReader(): RecordReader {
  const sensors = new Map<string, string[]>();
  return (record, line) => {
    const code = (field: unknown): string =>
      textOf(field).replace(/^\d+$/, (digits) => digits.padStart(5, "0"));
    const site = textOf(record.monitoring_location_id);
    const heading = usgsHeading(site, code(record.parameter_code), code(record.statistic_id), {
      name: "",
      unit: null,
    });
    const sensor = textOf(
      record.time_series_id ?? record.timeseries_id ?? record.field_measurements_series_id,
    );
    const known = sensors.get(heading.name) ?? [];
    if (!known.includes(sensor)) sensors.set(heading.name, known.concat(sensor));
    const cell = {
      name:
        known.length === 0 || known[0] === sensor
          ? heading.name
          : `${heading.name} (${sensor || "other"})`,
      unit: textOf(record.unit_of_measure).replace("^", "") || heading.unit,
      value: withoutUsgsCode(textOf(record.value)),
      flag: stateIn(textOf(record.qualifier)),
    };
    return { line, time: textOf(record.time), cells: [cell] };
  };
}

/** Reads an answer from the USGS Water Data OGC service: continuous, daily or field values. */
export function parseUsgsOgc(json: unknown, options: ReadOptions = {}): Findings {
  const features = featuresOf(json);
  if (!features) throw new FormatError('This is not a USGS answer: it has no list of "features".');
  return readRecords(features, recordReader(), options);
}

function isReading(feature: JsonObject): boolean {
  return "monitoring_location_id" in feature && "time" in feature && "value" in feature;
}

/** A file may hold one answer, or several saved together in a list or under names. */
export const readUsgsOgcJson: Reader<unknown> = (json, options) => {
  const answers = isObject(json) && !featuresOf(json) ? Object.values(json) : listOf(json);
  const features = answers.flatMap((answer) => featuresOf(answer) ?? []).filter(isReading);
  return features.length > 0 ? readRecords(features, recordReader(), options) : undefined;
};

const CSV_HEADINGS = ["monitoring_location_id", "parameter_code", "time", "value"];

export const readUsgsOgcCsv: Reader = (grid, options) =>
  recordTable(CSV_HEADINGS, recordReader())(grid, options);
