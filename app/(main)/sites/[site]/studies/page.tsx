import { FlaskConical } from "lucide-react";
import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { StartingPoint } from "@/components/screens/studies/starting-point";
import { subjectOf } from "@/components/screens/studies/subject-of";
import { STUDY_TABS, type StudyTab } from "@/components/screens/studies/tabs";
import { Workspace } from "@/components/screens/studies/workspace";
import { type PageProps, type Query, queryOf, searchOf } from "@/components/shared/period/query";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Tabs } from "@/components/shared/ui/tabs";
import { timeSchema } from "@/lib/common/schemas";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";
import { worstFirst } from "@/lib/monitoring/status/section";
import { loadStudy } from "@/lib/services/reports/study";

export const metadata: Metadata = { title: "Studies" };

const isTab = (name = ""): name is StudyTab => Object.hasOwn(STUDY_TABS, name);

function Nothing({ reason, children }: { reason: string; children?: ReactNode }): ReactElement {
  return (
    <Card>
      {children}
      <EmptyState title="There is no assessment to start from" icon={<FlaskConical />}>
        {reason}
      </EmptyState>
    </Card>
  );
}

function studyTabs(query: Query, current: StudyTab): ReactElement {
  const tabs = Object.entries(STUDY_TABS).map(([study, { label }]) => ({
    href: searchOf({ ...query, study }),
    current: study === current,
    label,
  }));
  return <Tabs label="Studies" look="segmented" tabs={tabs} />;
}

export default async function Studies(props: PageProps<"site">): Promise<ReactElement> {
  const { site: id } = await props.params;
  const [site, status, query] = await Promise.all([visitSite(id), visitStatus(id), queryOf(props)]);
  const sectionId = query.section ?? worstFirst(status.sections).at(0)?.id;
  const section = site.sections.find((one) => one.id === sectionId);
  if (!section) {
    const reason = sectionId
      ? "The site has no such section. Open Studies again from its tab."
      : "Draw a section under Set-up, give it a mechanism, and log its readings.";
    return <Nothing reason={reason} />;
  }
  if (query.at !== undefined && !timeSchema.safeParse(query.at).success) {
    return (
      <Nothing reason="The time in the address is not valid. Open Studies again from its tab." />
    );
  }
  const at = query.at === undefined ? undefined : Date.parse(query.at);
  const study = isTab(query.study) ? query.study : "fit";
  const choice = { section: section.id, mechanism: query.mechanism, at, study };
  const { needs } = STUDY_TABS[study];
  const data = await asVisitor((actor) => loadStudy(actor, site, { ...choice, needs }));
  if (typeof data === "string") {
    return (
      <Nothing reason={`${data} Choose another time or mechanism, or log the section's readings.`}>
        <StartingPoint {...{ site, section, at }} mechanism={query.mechanism} />
      </Nothing>
    );
  }
  const [subject, lowest] = [subjectOf(site, status, data), data.lowestAt];
  return (
    <Workspace
      key={JSON.stringify(choice)}
      latest={subject}
      {...{ study, at }}
      picker={<StartingPoint {...{ site, section, at, lowest }} mechanism={subject.mechanism.id} />}
      tabs={studyTabs(query, study)}
    />
  );
}
