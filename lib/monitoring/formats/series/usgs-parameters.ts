import type { Heading } from "../cells/heading";

const PARAMETERS = new Map<string, Heading>([
  ["00010", { name: "Water temperature", unit: "°C" }],
  ["00045", { name: "Precipitation", unit: "in" }],
  ["00060", { name: "Discharge", unit: "ft3/s" }],
  ["00065", { name: "Gage height", unit: "ft" }],
  ["72019", { name: "Depth to water", unit: "ft" }],
]);

const STATISTICS = new Map([
  ["00001", "maximum"],
  ["00002", "minimum"],
  ["00003", "mean"],
  ["00006", "sum"],
  ["00008", "median"],
  ["00011", ""],
  ["", ""],
]);

/** Names a series alike in every USGS format. `described` stands in for an unlisted parameter. */
export function usgsHeading(
  site: string,
  parameter: string,
  statistic: string,
  described: Heading,
): Heading {
  const { name, unit } = PARAMETERS.get(parameter) ?? described;
  const words = [
    site.replace(/^USGS-/, ""),
    name || parameter,
    STATISTICS.get(statistic) ?? statistic,
  ];
  return { name: words.filter(Boolean).join(" "), unit };
}

/** Drops a code written in place of a value (Eqp, for an equipment fault) or after it (2.7_Rat). */
export function withoutUsgsCode(value: string): string {
  if (/^(?:(?:eqp|ssn|dis|bkw|mnt|rat|pr|fld|zfl|tst|pmp)$|\*\*\*)/i.test(value)) return "";
  return value.replace(/(?<=\d)_[a-z]{1,3}$|^_/i, "");
}

/** The qualifier that says why a value is missing, if it is a state. */
export function stateIn(qualifiers = ""): string | undefined {
  return /\b(?:ice|dry)\b/i.exec(qualifiers)?.[0];
}
