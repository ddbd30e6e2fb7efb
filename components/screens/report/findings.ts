import { least } from "d3-array";
import { type SceneSetting, statusAt } from "@/components/shared/records/scene";
import type { Factors } from "@/components/shared/ui/factor-marks";
import { governing } from "@/lib/monitoring/evidence/assessment";
import type { HistoryFrame } from "@/lib/monitoring/evidence/frame";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import { type Status, worstStatus } from "@/lib/monitoring/status/status";

/** How a section stood at one time. */
export interface Finding extends Factors {
  frame: HistoryFrame;
  mechanism: string;
  status: Status;
}

function findingAt(
  setting: SceneSetting,
  frame: HistoryFrame,
  mechanisms = frame.mechanisms,
): Finding | undefined {
  const lowest = governing(mechanisms);
  const status = worstStatus(
    mechanisms.map(({ mechanism }) => statusAt(setting, frame, mechanism)),
  );
  return lowest && { ...lowest, frame, status };
}

export interface Findings {
  closing?: Finding;
  /** The lowest factor that any mechanism had, even at a time when another had no answer. */
  lowest?: Finding;
  /** When the lowest credible factor was at its lowest. */
  leastCredible?: Finding;
}

/** A period that runs to the present closes on the section's `standing`, which counts movement. */
export function findingsOf(
  { frames, setting }: { frames: readonly HistoryFrame[]; setting: SceneSetting | null },
  standing: SectionStatus | undefined,
): Findings {
  if (!setting) return {};
  const present = standing?.lowest && { ...standing.lowest, mechanisms: standing.mechanisms };
  const all = present ? [...frames, present] : frames;
  const frame = all.at(-1);
  const last = frame && findingAt(setting, frame);
  const answered = all.flatMap((one) => {
    const mechanisms = one.mechanisms.filter(({ factorOfSafety }) => factorOfSafety !== null);
    return findingAt(setting, one, mechanisms) ?? [];
  });
  return {
    closing: last && present ? { ...last, status: standing.status } : last,
    lowest: least(answered, ({ factorOfSafety }) => factorOfSafety ?? Infinity),
    leastCredible: least(answered, ({ lowestCredible }) => lowestCredible ?? Infinity),
  };
}
