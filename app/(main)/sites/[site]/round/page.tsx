import { Gauge } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { FieldForm } from "@/components/screens/round/field-form";
import type { Figure } from "@/components/screens/round/outcome";
import { LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { formatFactor } from "@/lib/common/format";
import { hasRole } from "@/lib/common/roles";
import { asVisitor, currentActor } from "@/lib/entry/http/page";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { hasRange } from "@/lib/monitoring/status/doubt";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import { personOf } from "@/lib/services/accounts/session";
import { withAdvice } from "@/lib/services/rounds/advice";
import { getRound } from "@/lib/services/rounds/round";
import { getStatus } from "@/lib/services/status/status";

interface RoundPageProps {
  params: Promise<{ site: string }>;
}

export async function generateMetadata({ params }: RoundPageProps): Promise<Metadata> {
  const { site } = await params;
  return { title: "Log readings", manifest: `/sites/${site}/round/manifest.webmanifest` };
}

function figureOf({ id, name, status, reason, late, lowest }: SectionStatus): Figure {
  return {
    id,
    label: `Factor of safety · ${name}`,
    value: late || !lowest ? formatFactor(null) : rangeOf(lowest),
    status,
    reason,
    degraded: lowest?.quality === "degraded" && !hasRange(lowest),
    time: lowest?.time,
  };
}

function rangeOf(assessment: Assessment): string {
  const best = formatFactor(assessment.factorOfSafety, 3);
  if (!hasRange(assessment)) return best;
  const { lowestCredible } = assessment;
  return lowestCredible === null
    ? `${best} or lower`
    : `${formatFactor(lowestCredible, 3)} to ${best}`;
}

export default async function RoundPage({ params }: RoundPageProps): Promise<ReactElement> {
  const { site } = await params;
  const round = await asVisitor((actor) => getRound(actor, site));
  // Read after the round, so that it is no older than the round's word that assessing is done.
  const status = await asVisitor((actor) => getStatus(actor, site));
  const actor = await currentActor();
  const person = personOf(actor) ?? notFound();
  if (round.stops.length > 0) {
    return (
      <FieldForm
        round={withAdvice(round, status)}
        person={person}
        figures={status.sections.map(figureOf)}
      />
    );
  }
  const setUp = <LinkButton href={`/sites/${site}/setup/instruments`}>Add instruments</LinkButton>;
  return (
    <Card>
      <EmptyState
        icon={<Gauge />}
        title="There is nothing to read yet"
        action={hasRole(actor.role, "engineer") && setUp}
      >
        Once an engineer has added the site's instruments, each has a box here.
      </EmptyState>
    </Card>
  );
}
