/** Small simulated files, and what a site holds after them. */
import { importFile } from "@/lib/services/imports/add";
import { listReadings } from "@/lib/services/readings/list";
import { ADMIN } from "../../support/services";

export function file(...lines: string[]) {
  return new TextEncoder().encode(lines.join("\n") + "\n");
}

/** P1's pressures at noon on the days of April 2025 that are the keys. */
export function april(values: Record<number, number | string>) {
  const rows = Object.entries(values).map(([day, value]) => `${noon(Number(day))},${value}`);
  return file("Time,P1 (psi)", ...rows);
}

export function noon(day: number) {
  return new Date(Date.UTC(2025, 3, day, 12)).toISOString();
}

/** A survey of SI-1, in which the casing has sheared at 2 m by so many of the probe's units. */
export function survey(date: string, shear = 0) {
  const rows = [0.5, 1, 1.5, 2, 2.5, 3].map((depth) => {
    const tilt = 100 + (depth === 2 ? shear : 0);
    return `${depth},${tilt},${-tilt},50,-50`;
  });
  return file(
    "Casing: SI-1",
    `Date: ${date} 10:00`,
    "Probe constant: 20000",
    "Depth (m),A0,A180,B0,B180",
    ...rows,
  );
}

export function store(site: string, bytes: Uint8Array, settings: object = {}) {
  return importFile(ADMIN, site, bytes, settings);
}

export async function readingsOf(site: string, instrument = "P1") {
  return (await listReadings(ADMIN, site, { instrument, limit: 50_000 })).items;
}

/** The values in force, by the day of the month. */
export async function valuesOf(site: string) {
  const readings = await readingsOf(site);
  return Object.fromEntries(
    readings.map(({ time, value, state, amendments }) => [
      time.getUTCDate(),
      amendments.at(-1)?.value ?? value ?? state,
    ]),
  );
}
