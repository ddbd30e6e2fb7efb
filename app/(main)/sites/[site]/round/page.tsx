import { Gauge } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { FieldForm } from "@/components/round/field-form";
import type { Figure } from "@/components/round/outcome";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { personOf } from "@/lib/accounts/session";
import { hasRole } from "@/lib/domain/roles";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import { asVisitor, currentActor } from "@/lib/http/page";
import { getRound } from "@/lib/rounds/round";
import { getStatus } from "@/lib/sites/status";

interface RoundPageProps {
  params: Promise<{ site: string }>;
}

export async function generateMetadata({ params }: RoundPageProps): Promise<Metadata> {
  const { site } = await params;
  return { title: "Log readings", manifest: `/sites/${site}/round/manifest.webmanifest` };
}

function figureOf({ id, name, status, late, lowest }: SectionStatus): Figure {
  return {
    id,
    label: `Factor of safety · ${name}`,
    factorOfSafety: late ? null : (lowest?.factorOfSafety ?? null),
    status,
    degraded: lowest?.quality === "degraded",
    time: lowest?.time,
  };
}

export default async function RoundPage({ params }: RoundPageProps): Promise<ReactElement> {
  const { site } = await params;
  const round = await asVisitor((actor) => getRound(actor, site));
  // Read after the round, so that it is no older than the round's word that assessing is done.
  const { sections } = await asVisitor((actor) => getStatus(actor, site));
  const actor = await currentActor();
  const person = personOf(actor) ?? notFound();
  if (round.stops.length > 0) {
    return <FieldForm round={round} person={person} figures={sections.map(figureOf)} />;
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
