import { clsx } from "clsx";
import {
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CircleQuestionMark,
  Flag,
  FlaskConical,
  OctagonAlert,
  TriangleAlert,
} from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Standing } from "@/lib/monitoring/evidence/standing";
import { STATUS_WORDS, type Status, statusColor } from "./status";

const PILL =
  "inline-flex max-w-full items-center gap-1 rounded-full border px-2 py-0.5 align-middle text-xs font-medium whitespace-nowrap [&>svg]:size-[1.1em] [&>svg]:shrink-0";

const STATUS_ICONS = {
  normal: CircleCheck,
  advisory: CircleAlert,
  warning: TriangleAlert,
  alarm: OctagonAlert,
  unknown: CircleQuestionMark,
};

const MARKS = {
  degraded: { word: "Degraded", Icon: CircleDashed },
  suspect: { word: "Suspect", Icon: Flag },
  simulated: { word: "Simulated", Icon: FlaskConical },
};

interface StatusBadgeProps {
  status: Status;
  /** Replaces the status's own word, as in "2 alarms". */
  children?: ReactNode;
}

/** A status as a colour, a shape and a word. */
export function StatusBadge({ status, children }: StatusBadgeProps): ReactElement {
  const Icon = STATUS_ICONS[status];
  return (
    <span
      className={clsx(PILL, "border-current/20")}
      style={{ color: statusColor(status, "text"), background: statusColor(status, "soft") }}
    >
      <Icon aria-hidden />
      {children ?? STATUS_WORDS[status]}
    </span>
  );
}

interface MarkBadgeProps {
  mark: keyof typeof MARKS;
  children?: ReactNode;
}

/** A caveat on a figure. It has no colour, because it is not a status. */
export function MarkBadge({ mark, children }: MarkBadgeProps): ReactElement {
  const { word, Icon } = MARKS[mark];
  return (
    <span className={clsx(PILL, "border-dashed border-line-strong text-muted")}>
      <Icon aria-hidden />
      {children ?? word}
    </span>
  );
}

export const STANDING_WORDS = { doubtful: "Doubtful", missing: "Missing", unused: "Unused" };

/** How far an instrument can be trusted. One that is current does not catch the eye. */
export function StandingBadge({ standing }: { standing: Standing }): ReactElement {
  if (standing === "current") return <span className="text-xs text-muted">Current</span>;
  const mark = standing === "doubtful" ? "suspect" : "degraded";
  return <MarkBadge mark={mark}>{STANDING_WORDS[standing]}</MarkBadge>;
}

/** A neutral tag: a role, a kind of instrument, a count. */
export function Badge({ children }: { children: ReactNode }): ReactElement {
  return <span className={clsx(PILL, "bg-sunken text-muted")}>{children}</span>;
}
