import type { Reader } from "../source/format";
import { readEntries, type Entry } from "../table/entries";
import { at, listOf, textOf } from "./json";
import { stateIn, usgsHeading, withoutUsgsCode } from "./usgs-parameters";

function firstText(list: unknown, key: string): string {
  return textOf(at(listOf(list)[0], key));
}

function* entriesOf(timeSeries: unknown[]): Iterable<Entry> {
  let line = 0;
  for (const series of timeSeries) {
    const variable = at(series, "variable");
    const { name, unit } = usgsHeading(
      firstText(at(series, "sourceInfo", "siteCode"), "value"),
      firstText(at(variable, "variableCode"), "value"),
      firstText(at(variable, "options", "option"), "optionCode").replace("00000", ""),
      {
        name: textOf(at(variable, "variableDescription")),
        unit: textOf(at(variable, "unit", "unitCode")) || null,
      },
    );
    const sensors = listOf(at(series, "values"));
    for (const [index, sensor] of sensors.entries()) {
      const method = firstText(at(sensor, "method"), "methodDescription") || index + 1;
      for (const point of listOf(at(sensor, "value"))) {
        const cell = {
          name: sensors.length > 1 ? `${name} (${method})` : name,
          unit,
          value: withoutUsgsCode(textOf(at(point, "value"))),
          flag: stateIn(textOf(at(point, "qualifiers"))),
        };
        yield { line: ++line, time: textOf(at(point, "dateTime")), cells: [cell] };
      }
    }
  }
}

/** Files saved from the USGS's older service, which answers in WaterML as JSON. */
export const readUsgsWaterMl: Reader<unknown> = (json, options) => {
  const timeSeries = at(json, "value", "timeSeries");
  if (!Array.isArray(timeSeries)) return undefined;
  return readEntries(() => entriesOf(timeSeries), { ...options, decimalMark: "point" });
};
