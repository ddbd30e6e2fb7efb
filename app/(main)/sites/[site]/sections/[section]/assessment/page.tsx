import { Download, FlaskConical } from "lucide-react";
import type { Metadata } from "next";
import type { ReactElement } from "react";
import { Mechanics } from "@/components/screens/assessment/mechanics";
import { reanalyse } from "@/components/screens/assessment/reanalyse";
import { SectionDrawing, Warnings } from "@/components/screens/assessment/section-drawing";
import { Summary } from "@/components/screens/assessment/summary";
import { InputTable, MethodTable } from "@/components/screens/assessment/tables";
import { type PageProps, queryOf, searchOf } from "@/components/shared/period/query";
import { sceneAt, statusAt } from "@/components/shared/records/scene";
import { settingOf } from "@/components/shared/records/section-record";
import {
  describeMechanism,
  mechanismName,
  provenanceOf,
  sectionName,
} from "@/components/shared/site/wording";
import { buttonClass, LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { PageHeader } from "@/components/shared/ui/page-header";
import { Tabs } from "@/components/shared/ui/tabs";
import { formatDateTime } from "@/lib/common/format";
import { ALL_TIME } from "@/lib/common/time";
import { asVisitor } from "@/lib/entry/http/page";
import { visitSite, visitStatus } from "@/lib/entry/http/visit";
import { getTrace } from "@/lib/services/assessments/trace";

export const metadata: Metadata = { title: "Assessment" };

export default async function AssessmentPage(
  props: PageProps<"site" | "section">,
): Promise<ReactElement> {
  const { site: siteId, section: sectionId } = await props.params;
  const [site, { sections }, { at, mechanism: asked }] = await Promise.all([
    visitSite(siteId),
    visitStatus(siteId),
    queryOf(props),
  ]);
  const trace = await asVisitor((actor) =>
    getTrace(actor, siteId, sectionId, { at, mechanism: asked }),
  );
  const { assessment, section, model } = trace;
  const { mechanism, revision } = assessment;
  const { results, solution, search } = reanalyse(trace);

  const own = section.mechanisms.filter(({ id }) => id === mechanism);
  const setting = settingOf(
    site,
    section,
    { [revision]: { ...section, mechanisms: own } },
    [],
    ALL_TIME,
    sections.find(({ id }) => id === sectionId),
  );
  const frame = { ...assessment, mechanisms: [assessment] };
  const status = statusAt(setting, frame, mechanism);
  const scene = {
    ...sceneAt(setting, frame),
    slices: solution?.slices,
    lineOfThrust: solution?.lineOfThrust,
  };
  const when = formatDateTime(assessment.time, site.timeZone);
  const assessed = section.mechanisms.filter(({ id }) =>
    trace.mechanisms.some((one) => one.mechanism === id),
  );
  const tabs = assessed.map(({ id }) => ({
    label: mechanismName(section, id),
    href: searchOf({ at, mechanism: id }),
    current: id === mechanism,
  }));
  const download = (label: string, estimate?: string): ReactElement => (
    <a
      href={`/api/v1/sites/${siteId}/sections/${sectionId}/model${searchOf({ at, mechanism, estimate })}`}
      download
      className={buttonClass()}
    >
      <Download aria-hidden /> {label}
    </a>
  );
  const actions = model && (
    <>
      <LinkButton
        href={`/sites/${siteId}/studies${searchOf({ section: sectionId, at, mechanism })}`}
      >
        <FlaskConical aria-hidden /> Study
      </LinkButton>
      {download("Download the model")}
      {assessment.adverse && download("Lowest credible model", "lowest-credible")}
    </>
  );
  return (
    <div className="space-y-4">
      <PageHeader
        nested
        title={`${mechanismName(section, mechanism)}, ${when}`}
        description={own.map(describeMechanism)}
        actions={actions}
      />
      {tabs.length > 1 && <Tabs label="Mechanisms" look="segmented" tabs={tabs} />}
      <div className="grid grid-cols-1 gap-4 lg:grid-cols-[22rem_minmax(0,1fr)]">
        <Summary {...{ site, trace, status, solution }} />
        <Card aria-label="Cross-section">
          <div className="space-y-3">
            <SectionDrawing
              title={sectionName(section)}
              detail={when}
              {...{ scene, search }}
              {...provenanceOf(site)}
            />
            {!search && solution && solution.warnings.length > 0 && (
              <Warnings warnings={solution.warnings} />
            )}
          </div>
        </Card>
      </div>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        {assessment.inputs.length + assessment.doubts.length > 0 && (
          <Card
            title="Readings used"
            description="Total heads and the river's level. The lowest credible factor takes each at its bound."
            flush
          >
            <InputTable site={site} assessment={assessment} />
          </Card>
        )}
        {model && results.length > 0 && (
          <Card title="Methods side by side" description="All on this one surface." flush>
            <MethodTable results={results} own={model.methods[0]} />
          </Card>
        )}
      </div>
      {solution && <Mechanics {...{ site, section, solution }} />}
    </div>
  );
}
