import type { ReactElement, ReactNode } from "react";
import { LinkButton } from "@/components/shared/ui/button";
import { Notice } from "@/components/shared/ui/notice";
import { hasRole } from "@/lib/common/roles";
import { type Doubt, sentenceOf } from "@/lib/monitoring/evidence/standing";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import { sectionOf } from "@/lib/monitoring/site/placement";
import { instrumentsOf } from "@/lib/monitoring/site/section";
import type { SiteView } from "@/lib/services/sites/document";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { doubtedRun } from "./doubted-run";
import { SettleDoubt } from "./settle-doubt";

interface StandingProps {
  site: SiteView;
  gauge: Gauge;
  status: InstrumentStatus;
  isAssessing: boolean;
}

const WORDS = { doubtful: "Doubtful", missing: "Missing", unused: "Unused" };

/** What a section makes of the gauge. */
const EFFECTS = {
  doubtful: "The best estimate uses the reading; the lowest credible factor allows for worse.",
  missing:
    "The best estimate keeps its last trusted value; the lowest credible factor allows for worse.",
  unused: "It counts only in the lowest credible factor, until it joins a surface or is left out.",
};

function explanation({ site, gauge, status }: StandingProps, standing: Doubt["standing"]): string {
  const { doubt, last } = status;
  if (!doubt) return `${gauge.id} has not been checked yet.`;
  const counts = standing === "unused" || site.sections.flatMap(instrumentsOf).includes(gauge.id);
  return `${sentenceOf(doubt)} ${counts && last ? EFFECTS[standing] : ""}`;
}

function remedy({ site, gauge, status, isAssessing }: StandingProps): ReactNode {
  if (status.standing === "doubtful") {
    // Until the next check, the last reading may not be the one that was doubted.
    const run = isAssessing ? undefined : doubtedRun(status);
    return <SettleDoubt site={site.id} zone={site.timeZone} instrument={gauge.id} run={run} />;
  }
  if (status.standing !== "unused") return null;
  const section = sectionOf(site, gauge);
  const path = section ? `/${section.id}?part=water` : "";
  return (
    <LinkButton href={`/sites/${site.id}/setup/sections${path}`}>
      Open the section editor
    </LinkButton>
  );
}

/** A gauge's standing and its cause, with what an engineer can do about it. */
export function StandingNotice(props: StandingProps): ReactElement {
  const { site, status, isAssessing } = props;
  const { standing, overdue } = status;
  const pending = isAssessing && "The latest changes are still being assessed.";
  if (standing === "current") {
    return (
      <p className="text-muted">
        <strong className="font-semibold text-ink">Current</strong> at the last check
        {overdue ? ", but overdue since." : ": on time, and not in doubt."} {pending}
      </p>
    );
  }
  return (
    <Notice
      tone="warning"
      title={WORDS[standing]}
      actions={hasRole(site.role, "engineer") && remedy(props)}
    >
      {explanation(props, standing)} {pending}
    </Notice>
  );
}
