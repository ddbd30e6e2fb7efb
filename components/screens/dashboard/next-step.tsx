import { Mountain } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { LinkButton } from "@/components/shared/ui/button";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Notice } from "@/components/shared/ui/notice";
import { hasRole, type Role } from "@/lib/common/roles";
import type { Section } from "@/lib/monitoring/site/section";
import type { SiteView } from "@/lib/services/sites/document";

interface NextStepProps {
  site: SiteView;
  section: Section | undefined;
  hasReadings: boolean;
}

interface Step {
  text: string;
  action: string;
  path: string;
  needs: Role;
}

function stepOf({ site, section, hasReadings }: NextStepProps): Step | null {
  const setUp = (text: string, action: string): Step => ({
    text,
    action,
    path: "setup",
    needs: "engineer",
  });
  if (!section) return setUp("A factor of safety needs a surveyed section.", "Add a section");
  if (section.mechanisms.length === 0)
    return setUp("The section has no mechanism to assess.", "Add a mechanism");
  if (site.instruments.length === 0)
    return setUp("The site has no instruments yet.", "Add instruments");
  if (hasReadings) return null;
  return {
    text: "Nothing has been read yet.",
    action: "Log readings",
    path: "round",
    needs: "technician",
  };
}

/** What a site that is not yet being monitored needs next. */
export function NextStep(props: NextStepProps): ReactNode {
  const step = stepOf(props);
  if (!step) return null;
  const { id, role } = props.site;
  if (!hasRole(role, step.needs))
    return (
      <Notice>
        {step.text} Ask the site's {step.needs}.
      </Notice>
    );
  const action = (
    <LinkButton href={`/sites/${id}/${step.path}`} variant="primary" size="sm">
      {step.action}
    </LinkButton>
  );
  return <Notice actions={action}>{step.text}</Notice>;
}

/** In place of the dashboard of a site that has neither a section nor an instrument. */
export function EmptySite({ site: { id, role } }: { site: SiteView }): ReactElement {
  const setUp = hasRole(role, "engineer") && (
    <LinkButton href={`/sites/${id}/setup`} variant="primary">
      Set up the site
    </LinkButton>
  );
  return (
    <EmptyState icon={<Mountain />} title="Nothing is being monitored yet" action={setUp}>
      A factor of safety needs a surveyed section, the soils' strengths and the instruments.
      {!setUp && " Ask the site's engineer."}
    </EmptyState>
  );
}
