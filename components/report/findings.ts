import { least } from "d3-array";
import type { Frame } from "@/lib/assessments/history";
import { governing } from "@/lib/monitoring/evidence/assessment";
import type { Rule } from "@/lib/domain/site/rule";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import {
  factorRules,
  factorStatus,
  type Status,
  worstStatus,
} from "@/lib/monitoring/status/status";

/** How a section stood at one time. */
export interface Finding {
  frame: Frame;
  mechanism: string;
  factorOfSafety: number | null;
  degraded: boolean;
  status: Status;
}

function findingAt(frame: Frame, rules: readonly Rule[], section: string): Finding | undefined {
  const lowest = governing(frame.mechanisms);
  if (!lowest) return undefined;
  const statuses = frame.mechanisms.map(({ mechanism, factorOfSafety }) =>
    factorStatus(factorRules(rules, section, mechanism), factorOfSafety),
  );
  const { mechanism, factorOfSafety, quality } = lowest;
  return {
    frame,
    mechanism,
    factorOfSafety,
    degraded: quality === "degraded",
    status: worstStatus(statuses),
  };
}

/** The lowest factor that any mechanism had, even at a time when another had no answer. */
export function lowestFinding(
  frames: readonly Frame[],
  rules: readonly Rule[],
  section: string,
): Finding | undefined {
  const findings = frames.flatMap((frame) => {
    const answered = frame.mechanisms.filter(({ factorOfSafety }) => factorOfSafety !== null);
    const finding = findingAt({ ...frame, mechanisms: answered }, rules, section);
    return finding ? { ...finding, frame } : [];
  });
  return least(findings, ({ factorOfSafety }) => factorOfSafety ?? Infinity);
}

export interface Findings {
  closing: Finding | undefined;
  lowest: Finding | undefined;
}

/**
 * A period that runs to the present closes on the section's `standing`, which knows what has gone
 * quiet since the last reading.
 */
export function findingsOf(
  frames: readonly Frame[],
  rules: readonly Rule[],
  section: string,
  standing: SectionStatus | undefined,
): Findings {
  const present = standing?.lowest && { ...standing.lowest, mechanisms: standing.mechanisms };
  const all = present ? [...frames, present] : frames;
  const frame = all.at(-1);
  const last = frame && findingAt(frame, rules, section);
  return {
    closing: last && present ? { ...last, status: standing.status } : last,
    lowest: lowestFinding(all, rules, section),
  };
}
