import { useSite } from "@/components/screens/setup/form/site-context";
import type { DrawnSurface, Scene } from "@/components/shared/section/scene";
import type { EngineAnswer } from "@/components/shared/workers/engine";
import { unitOf } from "@/lib/common/units";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Section } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import { factorRules, factorStatus, type Status } from "@/lib/monitoring/status/status";
import { isSound, sketchOf } from "../draft/sketch";
import { type LiveHead, usableHeads, waterDoubts, waterGaps } from "./heads";
import { useAnswers } from "./use-answers";

export interface LiveFactor {
  name: string;
  /** Undefined while it is being calculated. */
  answer?: EngineAnswer;
  /** None where it would be "normal" on water in doubt: that takes the lowest credible factor. */
  status?: Status;
}

export interface Live {
  /** One for each mechanism; none while the draft or its water gives no model. */
  factors: LiveFactor[];
  gaps: string[];
  doubts: string[];
  /** Null until there is ground to draw. */
  scene: Scene | null;
}

function waterScene(section: Section, heads: readonly LiveHead[]): Partial<Scene> {
  const usable = usableHeads(heads);
  const piezometricSurfaces = section.piezometricSurfaces.map((one) => ({
    ...one,
    assumed: one.assumed?.filter(isSound),
  }));
  const toe = isSound([section.toe ?? NaN]) ? section.toe : undefined;
  const { lines, riverLevel } = waterOf({ ...section, toe, piezometricSurfaces }, usable);
  const mark = heads.some(({ source }) => source === "trial") ? " (trial)" : "";
  const own = section.layers.flatMap(({ name, piezometricLine = [] }, i) =>
    piezometricLine.some(isSound)
      ? { label: `Own line of ${name ?? `layer ${i + 1}`}`, line: piezometricLine.filter(isSound) }
      : [],
  );
  return {
    riverLevel,
    piezometricLines: [
      ...Object.entries(lines).flatMap(([id, line]) =>
        line ? { label: `Piezometric line: ${id}${mark}`, line } : [],
      ),
      ...own,
    ],
    tips: heads.flatMap(({ instrument: id, tip, source, doubt }) => {
      const head = usable.find(({ instrument }) => instrument === id)?.level ?? null;
      return tip ? { id, ...tip, head, doubtful: source !== "reading" || doubt !== undefined } : [];
    }),
  };
}

function surfacesOf(factors: readonly LiveFactor[], shown: number | undefined): DrawnSurface[] {
  const lowest = Math.min(...factors.map(({ answer }) => answer?.factorOfSafety ?? Infinity));
  return factors.flatMap(({ name, answer, status }, i) => {
    if (answer?.factorOfSafety == null) return [];
    const { trace, factorOfSafety } = answer;
    const secondary = shown === undefined ? factorOfSafety > lowest : i !== shown;
    return { label: name, trace, factorOfSafety, status, secondary };
  });
}

interface LiveOptions {
  /** The draft has no fault, so it can be analysed. */
  isValid: boolean;
  /** The mechanism to draw boldly, in place of the lowest. */
  shown?: number;
  now: number;
}

/** The draft's factors of safety as it stands, and its drawing. */
export function useLive(
  section: Section,
  heads: readonly LiveHead[],
  { isValid, shown, now }: LiveOptions,
): Live {
  const { document: site } = useSite();
  const gaps = isValid ? waterGaps(site, section, heads) : [];
  const doubts = waterDoubts(site, section, heads, now);
  const water = isValid && gaps.length === 0 ? waterOf(section, usableHeads(heads)) : undefined;
  const models = water
    ? section.mechanisms.map((one) => buildModel(site, section, one, water))
    : [];
  const factors = useAnswers(models).map((answer, i): LiveFactor => {
    const { id, name = id } = section.mechanisms[i];
    const status = factorStatus(
      factorRules(site.rules, section.id, id),
      answer?.factorOfSafety ?? null,
    );
    return { name, answer, status: status === "normal" && doubts.length > 0 ? undefined : status };
  });
  const sketch = sketchOf(section);
  const scene = sketch && {
    ...sketch,
    ...waterScene({ ...section, ground: sketch.ground }, heads),
    unit: unitOf("length", site.units),
    stressUnit: unitOf("stress", site.units),
    surfaces: surfacesOf(factors, shown),
  };
  return { factors, gaps, doubts, scene };
}
