import type { ReactElement } from "react";
import type { SiteView } from "@/components/frame/visit";
import { Card } from "@/components/ui/card";
import { pack } from "@/components/ui/packed";
import type { Frame } from "@/lib/assessments/history";
import type { Span } from "@/lib/common/time";
import type { Section } from "@/lib/domain/site/section";
import type { SiteStatus } from "@/lib/sites/status";
import { Headline } from "./headline";
import { LivingSection } from "./living-section";
import type { SectionRecord } from "./load";
import type { Stage } from "./scene";
import { provenanceOf } from "./wording";

interface SectionPanelProps {
  site: SiteView;
  status: SiteStatus;
  section: Section;
  standing: SiteStatus["sections"][number];
  record: SectionRecord;
  stage: Stage;
  period: Span;
}

/** Just after a section is changed, or before it is first assessed, there is only the ground to draw. */
function presentFrame({ site, standing, stage }: SectionPanelProps): Frame {
  const { lowest, mechanisms } = standing;
  if (lowest && lowest.revision in stage.revisions) {
    const { time, revision, inputs, doubts } = lowest;
    return { time, revision, inputs, doubts, mechanisms };
  }
  const revision = Math.max(...Object.keys(stage.revisions).map(Number));
  return { time: site.now, revision, inputs: [], doubts: [], mechanisms: [] };
}

/** The present figures, above the section that follows the cursor. */
export function SectionPanel(props: SectionPanelProps): ReactElement {
  const { site, status, section, standing, record, stage } = props;
  const river = status.instruments.find(({ id }) => id === section.riverGauge);
  return (
    <>
      <Headline site={site} standing={standing} river={river} casings={record.casings} />
      <Card aria-label="Cross-section">
        <LivingSection
          site={site.id}
          zone={site.timeZone}
          stage={stage}
          span={props.period}
          frames={pack(record.frames)}
          present={presentFrame(props)}
          late={standing.late}
          {...provenanceOf(site)}
        />
      </Card>
    </>
  );
}
