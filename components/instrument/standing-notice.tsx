import type { ReactElement, ReactNode } from "react";
import type { SiteView } from "@/components/frame/visit";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { hasRole } from "@/lib/domain/roles";
import { sectionOf } from "@/lib/domain/site/placement";
import { asVisitor } from "@/lib/http/page";
import type { Gauge } from "@/lib/instruments/instrument";
import { isAssessing } from "@/lib/sites/assessing";
import type { InstrumentStatus } from "@/lib/sites/status";
import { doubtedRun } from "./doubted-run";
import { SettleDoubt } from "./settle-doubt";

interface StandingProps {
  site: SiteView;
  gauge: Gauge;
  status: InstrumentStatus;
}

const WORDS = { current: "Current", doubtful: "Doubtful", missing: "Missing", unused: "Unused" };

/** What a section that reads the gauge makes of it. */
const EFFECTS = {
  current: "",
  doubtful: "The best estimate uses the reading; the lowest credible factor does not rely on it.",
  missing:
    "The best estimate keeps its last trusted value; the lowest credible factor allows for worse.",
  unused: "It counts only in the lowest credible factor, until it joins a surface or is left out.",
};

function explanation({ gauge, status }: StandingProps): string {
  const { standing, doubt, last } = status;
  if (standing === "current") return `${gauge.id} is up to date, and nothing puts it in doubt.`;
  if (!doubt) return `${gauge.id} has not been checked yet.`;
  const isWater = gauge.kind !== "rain-gauge" && gauge.kind !== "barometer";
  return `${doubt.text}. ${isWater && last ? EFFECTS[standing] : ""}`;
}

function remedy({ site, gauge, status }: StandingProps, assessing: boolean): ReactNode {
  if (status.standing === "doubtful") {
    // Until the next check, the last reading may not be the one that was doubted.
    const run = assessing ? undefined : doubtedRun(status);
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
export async function StandingNotice(props: StandingProps): Promise<ReactElement> {
  const { site, status } = props;
  const assessing = await asVisitor((actor) => isAssessing(actor, site.id));
  return (
    <Notice
      tone={status.standing === "current" ? "info" : "warning"}
      title={WORDS[status.standing]}
      actions={hasRole(site.role, "engineer") && remedy(props, assessing)}
    >
      {explanation(props)} {assessing && "The latest changes are still being assessed."}
    </Notice>
  );
}
