import { fromSi, toSi, unitOf } from "@/lib/common/units";
import { isPiezometer, levelQuantity } from "@/lib/monitoring/instruments/instrument";
import type { Actor } from "@/lib/services/accounts/actor";
import { type ListedReading, listReadings } from "@/lib/services/readings/list";
import { findGauge, gaugesOf, type Site } from "@/lib/services/sites/site";
import { allPages, type ExportTable, type Row, type Selection } from "./table";

export function readingsTable(
  actor: Actor,
  site: Site,
  { instrument, from, to }: Selection,
): ExportTable {
  const gauges = instrument ? [findGauge(site, instrument)] : gaugesOf(site);
  async function* pages(): AsyncGenerator<Row[]> {
    for (const { id } of gauges) {
      const list = allPages((position) =>
        listReadings(actor, site.id, { instrument: id, from, to, ...position }),
      );
      for await (const readings of list) yield readings.map((reading) => rowOf(site, reading));
    }
  }
  const headings = [
    ...["Instrument", "Value", "Unit", "State", "Temperature", "Temperature unit"],
    ...["Level", "Level unit", `Pore pressure (${unitOf("pressure", site.units)})`, "Flags"],
    ...["Corrected value", "Corrected unit", "Reason", "Note", "Entered by"],
  ];
  return { headings, pages: pages() };
}

function rowOf(site: Site, reading: ListedReading): Row {
  const { instrument, value, unit, state, temperature, temperatureUnit, level, flags } = reading;
  const levelUnit = unitOf(levelQuantity(findGauge(site, instrument)), site.units);
  const amendment = reading.amendments.at(-1);
  const cells = [
    ...[instrument, value, unit, state, temperature, temperatureUnit],
    ...[level, levelUnit, porePressure(site, reading), flags.join(" ")],
    ...[amendment?.value, amendment?.unit, reasonOf(reading), reading.note, reading.enteredBy],
  ];
  return { time: reading.time, cells };
}

/** An accepted correction has the reason for its value too. */
function reasonOf({ amendments }: ListedReading): string | undefined {
  const last = amendments.at(-1);
  if (last?.action !== "accept" || last.value === null || !last.reason) return last?.reason;
  const correction = amendments.findLast(({ action }) => action === "correct");
  return `${correction?.reason}; accepted: ${last.reason}`;
}

function porePressure(site: Site, { instrument, head }: ListedReading): number | null {
  const gauge = findGauge(site, instrument);
  if (head === null || !isPiezometer(gauge)) return null;
  const height = toSi(site.units)(head, "length") - gauge.tipElevation;
  return Number(fromSi(site.units)(height * site.waterUnitWeight, "pressure").toFixed(4));
}
