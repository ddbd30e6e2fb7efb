import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { isPart } from "@/components/screens/setup/editor/draft/focus";
import { SectionEditor } from "@/components/screens/setup/editor/section-editor";
import { idSchema } from "@/lib/common/schemas";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";
import { listRevisions } from "@/lib/services/setup/revisions";

interface SectionPageProps {
  params: Promise<{ site: string; section: string }>;
  searchParams: Promise<{ part?: string }>;
}

export const metadata: Metadata = { title: "Section editor" };

export default async function SectionPage(props: SectionPageProps): Promise<ReactElement> {
  const [{ site, section: id }, { part }] = await Promise.all([props.params, props.searchParams]);
  if (!idSchema.safeParse(id).success) notFound();
  const [{ sections, now }, status] = await Promise.all([visitSite(site), visitStatus(site)]);
  const exists = sections.some((section) => section.id === id);
  const revisions = exists ? await asVisitor((actor) => listRevisions(actor, site, id)) : [];
  const inputs = status.sections.flatMap(({ lowest }) => lowest?.inputs ?? []);
  return (
    <SectionEditor
      key={id}
      id={id}
      part={isPart(part) ? part : "ground"}
      present={{ statuses: status.instruments, inputs }}
      revisions={revisions}
      now={now}
    />
  );
}
