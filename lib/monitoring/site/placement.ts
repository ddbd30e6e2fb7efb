import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import type { Section } from "./section";

/** The section that an instrument stands on. With only one, it need not say. */
export function sectionOf<T extends Section>(
  { sections }: { sections: readonly T[] },
  instrument: Instrument,
): T | undefined {
  const named = sections.find(
    ({ id, piezometricSurfaces }) =>
      id === instrument.section ||
      (!instrument.section &&
        piezometricSurfaces.some((one) => one.piezometers.includes(instrument.id))),
  );
  return named ?? (sections.length === 1 ? sections[0] : undefined);
}
