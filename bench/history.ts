// A worker assesses 53 years of simulated daily river levels against St. Vital's section.
import { DAY, HOUR } from "@/lib/common/time";
import type { Mechanism } from "@/lib/monitoring/site/section";
import { db } from "@/lib/platform/db/client";
import { COMMAND_LINE } from "@/lib/services/accounts/actor";
import { simulateReadings } from "@/lib/services/example/simulation";
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";
import { addReadings } from "@/lib/services/readings/add";
import { saveSite } from "@/lib/services/setup/save";
import { printFigure, type Target } from "./support/figure";
import { secondsUntil, whileRunning } from "./support/running";
import { withScratchDatabase } from "./support/scratch";

const DAYS = 19_506;
const START = Date.UTC(1969, 0);
const [OBSERVED, FIRST_TIME] = ST_VITAL_SECTION.mechanisms;

function documentWith(mechanism: Mechanism): object {
  const { piezometricSurface, ...clay } = ST_VITAL_SECTION.layers[0];
  const assumed = [
    [0, 732.8],
    [148, 732.4],
  ];
  const section = {
    ...ST_VITAL_SECTION,
    layers: [clay],
    piezometricSurfaces: [{ id: "deep", assumed }],
    mechanisms: [mechanism],
  };
  const instruments = [{ id: "river", kind: "river-gauge" }];
  return { name: "Simulated bank", timeZone: "UTC", units: "us", instruments, sections: [section] };
}

/** No two levels are the same, so that nothing could be gained by remembering an answer. */
function riverLevels(count: number): object[] {
  const rivers = simulateReadings(START, START + 365 * DAY).filter(
    ({ instrument }) => instrument === "river",
  );
  const step = count > DAYS ? HOUR : DAY;
  return Array.from({ length: count }, (_, i) => {
    const reading = rivers[(4 * i) % rivers.length];
    return {
      ...reading,
      value: reading.value + i * 1e-6,
      time: new Date(START + i * step).toISOString(),
    };
  });
}

async function measure(
  name: string,
  mechanism: Mechanism,
  count: number,
  target?: Target,
): Promise<void> {
  const site = `${mechanism.id}-${count}`;
  await saveSite(COMMAND_LINE, site, documentWith(mechanism));
  const readings = riverLevels(count);
  for (let i = 0; i < count; i += DAYS)
    await addReadings(COMMAND_LINE, site, { readings: readings.slice(i, i + DAYS) });
  await whileRunning("worker", async ({ peakMemory }) => {
    printFigure(
      name,
      await secondsUntil(async () => (await db().staleSpan.count()) === 0),
      "s",
      target,
    );
    printFigure("  the worker's peak memory", peakMemory(), "MB");
  });
  const known = await db().assessment.count({
    where: { section: { siteId: site }, factorOfSafety: { not: null } },
  });
  if (known !== count) throw new Error(`Only ${known} of ${count} assessments have a factor.`);
}

export function run(): Promise<void> {
  return withScratchDatabase(async () => {
    await measure("19,506 days on a given surface (Spencer)", OBSERVED, DAYS, { atMost: 10 });
    await measure("Ten times as many", OBSERVED, 10 * DAYS);
    await measure("19,506 days with a circle search (Bishop)", FIRST_TIME, DAYS, { atMost: 120 });
  });
}
