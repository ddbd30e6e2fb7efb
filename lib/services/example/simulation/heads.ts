import { millisecondsInDay } from "date-fns/constants";
import { sum } from "simple-statistics";
import type { PneumaticId, Standpipe } from "./instruments";
import { wander } from "./noise";
import { riverLevel, WINTER_LEVEL } from "./river";

interface Response {
  winterHead: number;
  /** Feet of head for each foot of river: the part that lags by days, and the part that lingers. */
  quick: number;
  slow: number;
}

/** Fitted to the 1969 flood, in which SV7 rose 7 ft and SV8 nearly reached the river's level. */
const RESPONSES: Record<PneumaticId, Response> = {
  SV6: { winterHead: 732.65, quick: 0.14, slow: 0.12 },
  SV10: { winterHead: 732.55, quick: 0.24, slow: 0.14 },
  SV7: { winterHead: 732.4, quick: 0.32, slow: 0.13 },
  SV8: { winterHead: 734.6, quick: 0.52, slow: 0.02 },
};

const STANDPIPE_HEADS: Record<Standpipe["id"], number> = { SV4: 732.8, SV5: 736.5 };

/** The weight of the river's level 0, 1, 2... days ago. A finite memory needs no starting state. */
const QUICK_WEIGHTS = weights(15, (days) => Math.exp(-(((days - 6) / 3) ** 2)));
const SLOW_WEIGHTS = weights(120, (days) => (days < 5 ? 0 : Math.exp(-days / 30)));

function weights(count: number, shape: (daysAgo: number) => number): number[] {
  const raw = Array.from({ length: count }, (_, daysAgo) => shape(daysAgo));
  const total = sum(raw);
  return raw.map((weight) => weight / total);
}

/** Total heads at the pneumatic tips, in feet. */
export function pneumaticHeads(time: number): (id: PneumaticId) => number {
  const rises = SLOW_WEIGHTS.map(
    (_, daysAgo) => riverLevel(time - daysAgo * millisecondsInDay) - WINTER_LEVEL,
  );
  const [quickRise, slowRise] = [QUICK_WEIGHTS, SLOW_WEIGHTS].map((memory) =>
    sum(memory.map((weight, daysAgo) => weight * rises[daysAgo])),
  );
  return (id) => {
    const { winterHead, quick, slow } = RESPONSES[id];
    return winterHead + quick * quickRise + slow * slowRise;
  };
}

/** The crest is too far back to feel the river. */
export function standpipeHead({ id }: Standpipe, time: number): number {
  return STANDPIPE_HEADS[id] + 0.25 * wander(id, time / millisecondsInDay / 45);
}
