/** Why a surface has no factor of safety. Searches meet these often, so they are not thrown. */
export const REASONS = {
  missesGround: "The surface does not pass through the ground.",
  overhangs: "The circle meets the ground above its centre, so it overhangs.",
  noSuchMass: 'The circle cuts the ground into fewer masses than "mass" asks for.',
  endsUnderground: "The polyline ends below the ground. Extend it to the ground at both ends.",
  verticalStep: "The polyline has a vertical step below the ground that is not a crack at its top.",
  crossesBase: "The surface passes below the base.",
  withinCrack: "The surface is nowhere deeper than the tension crack.",
  wedgeTooShort: "The active and passive wedges meet above the sliding level.",
  wedgeAboveGround: "The sliding level must lie below the ground at the scarp and the toe.",
  notDriven: "Nothing drives the mass along this surface.",
  noStrength: "The surface has no net strength: the soil has none, or pore pressure cancels it.",
  noConvergence: "The method did not converge: no factor of safety puts the slices in equilibrium.",
  noInclination:
    "The method did not converge: no inclination of the side forces balances both forces and moments.",
  spuriousRoot:
    "The only solution is spurious: it needs an almost infinite force on the base of a slice (m-alpha is near zero).",
  reversedShear:
    "The only solution is spurious: the shear between slices acts the wrong way, and drives the slide.",
  nothingSolved:
    "The method has no solution on any surface that the search tried, though Bishop's method has. A tension crack often cures this.",
  nothingFound: "The search found no surface within its limits that has a factor of safety.",
} as const;

export type Failure = keyof typeof REASONS;

export function failed(outcome: unknown): outcome is Failure {
  return typeof outcome === "string";
}
