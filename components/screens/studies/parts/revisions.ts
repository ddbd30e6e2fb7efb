/** A section with a study's result taken into it. */
import type { Strength } from "@/lib/analysis/studies/layers";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";

/** Changes the strength that the mechanism uses in some layers, and leaves their other one alone. */
export function withStrength(
  section: Section,
  mechanism: Mechanism,
  indices: readonly number[],
  change: Partial<Strength>,
): Section {
  const layers = section.layers.map((layer, i) => {
    if (!indices.includes(i)) return layer;
    // A new residual strength would drop a gradient that the study has counted on.
    const isResidual =
      mechanism.strength === "residual" && (layer.residual || !layer.cohesionGradient);
    if (!isResidual) return { ...layer, ...change };
    const { cohesion, frictionAngle } = layer.residual ?? layer;
    return { ...layer, residual: { cohesion, frictionAngle, ...change } };
  });
  return { ...section, layers };
}

/** Puts a fitted mechanism in place of the one that it came from, or beside it. */
export function withMechanism(section: Section, fitted: Mechanism, replace: boolean): Section {
  const { mechanisms } = section;
  if (replace) {
    return {
      ...section,
      mechanisms: mechanisms.map((one) => (one.id === fitted.id ? fitted : one)),
    };
  }
  const suffixOf = (count: number): string => (count > 1 ? `-${count}` : "");
  let count = 1;
  while (mechanisms.some(({ id }) => id === `fitted${suffixOf(count)}`)) count++;
  const name = `Fitted slide${suffixOf(count).replace("-", " ")}`;
  return {
    ...section,
    mechanisms: [...mechanisms, { ...fitted, id: `fitted${suffixOf(count)}`, name }],
  };
}
