import fc from "fast-check";
import { expect, test } from "vitest";
import { instrumentSchema } from "@/lib/monitoring/instruments/instrument";
import { type Column, linkText, parseLink } from "@/lib/monitoring/mapping/columns";
import { mapColumns, type MappingChoices } from "@/lib/monitoring/mapping/mapping";
import { thinned } from "@/lib/monitoring/mapping/report";
import { trackOf } from "@/lib/monitoring/mapping/track";

const tip = { station: 0, tipElevation: 220 };
const SITE = [
  { id: "P1", kind: "pneumatic", ...tip },
  { id: "P11", kind: "pneumatic", name: "Toe deep", ...tip },
  { id: "SP1", kind: "standpipe", topOfPipe: 230, ...tip },
  { id: "VW1", kind: "vibrating-wire", ...tip },
  { id: "L1", kind: "pressure-logger", absolute: true, ...tip },
  { id: "red", kind: "river-gauge" },
  { id: "bucket", kind: "rain-gauge" },
  { id: "SI1", kind: "slope-indicator" },
].map((one) => instrumentSchema.parse(one));

/** Columns are written NAME[UNIT], with commas between them. */
function mapped(
  columns: string,
  choices: MappingChoices & { format?: string; only?: string } = {},
) {
  const file = {
    format: choices.format ?? "table",
    columns: columns.split(",").map((text): Column => {
      const [name, unit = null] = text.split(/[[\]]/);
      return unit === "surveys" ? { name, kind: unit, unit: null } : { name, kind: "series", unit };
    }),
  };
  const { links, questions } = mapColumns(
    file,
    SITE.filter(({ id }) => id === (choices.only ?? id)),
    choices,
  );
  const asked = questions.map(({ field, answers }) => `${field}? ${answers.join(" | ")}`.trim());
  return (asked.length > 0 ? asked : links.map(linkText)).join(", ");
}

test.each([
  ["P1[kPa],P11[PSI],Battery[V]", "P1=P1:kPa, P11=P11:psi"],
  ["p-01 pressure[kN/m²]", "p-01 pressure=P1:kPa"],
  ["toe_deep_Avg[psig]", "toe_deep_Avg=P11:psi"],
  ["P1 elevation[feet]", "P1 elevation=P1:ft-elevation"],
  ["P1[m AOD]", "P1=P1:m-elevation"],
  ["P1[cmH₂O],SP1[m H2O]", "P1=P1:cm, SP1=SP1:m-head"],
  ["SP1 depth to water[metres]", "SP1 depth to water=SP1:m"],
  ["VW1[B units],VW1 temp[Deg C],Panel temp[°C]", "VW1=VW1:digits, VW1 temp=VW1:C"],
  ["Stage[ft],Rain_Tot[mm]", "Stage=red:ft, Rain_Tot=bucket:mm"],
  ["SI-01[surveys]", "SI-01=SI1"],
  ["Surveys[surveys]", "Surveys=SI1"],
  ["Frequency[Hz],Temperature[°F]", "Frequency=VW1:Hz, Temperature=VW1:F"],
])("%s is recognised", (columns, links) => expect(mapped(columns)).toBe(links));

test.each([
  ["P1.1[kPa]", "instrument? P1 | P11 | SP1 | VW1 | L1"],
  ["P1_Max[kPa]", "instrument? P1 | P11 | SP1 | VW1 | L1"],
  ["SI-2[surveys]", "instrument? SI1"],
  ["VW1 freq[Hz],VW1 pressure[kPa]", "map? COLUMN=INSTRUMENT"],
  ["P1", "unit? UNIT"],
  ["SP1[m]", "unit? m | m-elevation | m-head"],
  ["SP1 depth[m bgl]", "unit? m | m-elevation | m-head"],
  ["P1 depth[m]", "unit? m | m-elevation | m-head"],
  ["P1[psia]", "unit? psi"],
  ["Battery[V]", "map?"],
])("%s is asked about", (columns, question) => expect(mapped(columns)).toBe(question));

test.each<[string, Parameters<typeof mapped>[1], string]>([
  ["05OJ015 Discharge[m3/s],05OJ015 Level[m]", { format: "wsc-csv" }, "05OJ015 Level=red:m"],
  ["Value[kPa]", { only: "P1" }, "Value=P1:kPa"],
  ["P7[kPa]", { only: "P1" }, "instrument? P1"],
  ["Stage[m]", { only: "SP1" }, "instrument? SP1"],
  ["LEVEL[cm],TEMPERATURE[°C]", { instrument: "L1", format: "solinst-csv" }, "LEVEL=L1:cm"],
  ["LEVEL[m]", { instrument: "SP1", format: "solinst-lev" }, "unit? m | m-elevation | m-head"],
  ["A[kPa],B[kPa]", { instrument: "P1" }, "map? A=P1 | B=P1"],
  ["P1,P11,Stage[ft]", { unit: "psi" }, "P1=P1:psi, P11=P11:psi, Stage=red:ft"],
  ["P1,SP1[m]", { unit: "psi" }, "map? SP1=SP1:m | SP1=SP1:m-elevation | SP1=SP1:m-head"],
  ["SP1[m]", { unit: "ft" }, "unit? m | m-elevation | m-head"],
  ["P1[kPa]", { unit: "psi" }, "map? P1=P1:psi"],
  ["P1[kPa],P11[kPa]", { map: [parseLink("P1=P11:psi")!] }, "P1=P11:psi"],
  ["Gauge 7 Level[m]", { map: [parseLink("level=red")!] }, "Gauge 7 Level=red:m"],
  ["T[°C]", { map: [parseLink("T=VW1")!] }, "map? COLUMN=VW1"],
  ["P1[kPa]", { map: [parseLink("P1=red")!] }, "map? P1=red:UNIT"],
  ["P1[kPa]", { map: [parseLink("P1=SI1")!] }, "map?"],
])("%s with %j", (columns, choices, result) => expect(mapped(columns, choices)).toBe(result));

test("a link's column may hold the signs that a link is written with", () => {
  const link = { column: "Sheet 1: a=b", instrument: "P1", unit: "m-head" };
  expect(parseLink(linkText(link))).toEqual(link);
});

test("merged columns keep each time on which they agree, and no other", () => {
  const entries = fc.array(fc.tuple(fc.nat(8), fc.nat(2)));
  const property = fc.property(fc.array(entries, { maxLength: 3 }), (columns) => {
    const parts = columns.map((rows) => ({
      unit: "m",
      times: Float64Array.from(rows, ([time]) => time),
      values: Float64Array.from(rows, ([, value]) => value),
      states: [],
    }));
    const valuesAt = (time: number) => [
      ...new Set(columns.flat().flatMap(([at, value]) => (at === time ? value : []))),
    ];
    const times = [...Array(9).keys()];
    const track = trackOf(parts);
    expect(track.contradictions).toEqual(times.filter((time) => valuesAt(time).length > 1));
    expect([...track.times]).toEqual(times.filter((time) => valuesAt(time).length === 1));
    expect([...track.values]).toEqual([...track.times].flatMap(valuesAt));
  });
  fc.assert(property, { seed: 1 });
});

test("thinning keeps a lone peak and trough", () => {
  const times = Float64Array.from({ length: 1000 }, (_, i) => i);
  const points = thinned(
    times,
    times.map((i) => ({ 333: 9, 334: -9, 335: NaN })[i] ?? 0),
    10,
  );
  expect(points.length).toBeLessThanOrEqual(20);
  expect(points.filter(({ value }) => value !== 0)).toEqual([
    { time: 333, value: 9 },
    { time: 334, value: -9 },
  ]);
});
