import type { ReactElement, ReactNode } from "react";
import { assessmentHref, instrumentHref } from "@/components/shared/site/links";
import { describeRulesOff, recentDate } from "@/components/shared/site/wording";
import { StatusBadge } from "@/components/shared/ui/badge";
import { Link } from "@/components/shared/ui/link";
import { hasRole, type Role } from "@/lib/common/roles";
import { unitOf } from "@/lib/common/units";
import {
  type Advice,
  type Place,
  type SiteFacts,
  whatToDo,
  worseElsewhere,
} from "@/lib/monitoring/status/advice";
import { describeChange, type FactorChange } from "@/lib/monitoring/status/change";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import type { SiteView } from "@/lib/services/sites/document";

export interface AnswersProps {
  site: SiteView;
  facts: SiteFacts;
  standing: SectionStatus;
  change: FactorChange | null;
}

function linkTo(site: string, place: Place): [label: string, href: string, needs?: Role] {
  switch (place.page) {
    case "alerts":
      return ["See the alert", `/sites/${site}/alerts`];
    case "round":
      return ["Log readings", `/sites/${site}/round`, "technician"];
    case "instrument":
      return [`Open ${place.id}`, instrumentHref(site, place.id)];
    case "section":
      return ["Open the section", `/sites/${site}?section=${place.id}`];
    case "assessment":
      return ["Open the assessment", assessmentHref(site, place.id)];
    case "editor":
      return ["Edit the section", `/sites/${site}/setup/sections/${place.id}`, "engineer"];
  }
}

function Linked({ site, advice: { text, place } }: { site: SiteView; advice: Advice }): ReactNode {
  if (!place) return text;
  const [label, href, needs] = linkTo(site.id, place);
  if (needs && !hasRole(site.role, needs)) return text;
  return (
    <>
      {text}{" "}
      <Link href={href} className="link whitespace-nowrap">
        {label}
      </Link>
    </>
  );
}

function Answer({ question, children }: { question: string; children: ReactNode }): ReactElement {
  return (
    <div className="gap-x-4 sm:flex">
      <dt className="shrink-0 text-[0.8125rem] leading-5 font-medium text-muted sm:w-20">
        {question}
      </dt>
      <dd className="min-w-0 space-y-1 leading-5 wrap-anywhere whitespace-pre-line">{children}</dd>
    </div>
  );
}

function whichWay({ site, standing, change }: AnswersProps): string {
  const { lowest, late } = standing;
  if (late || lowest?.factorOfSafety == null)
    return "Not known without a present factor of safety.";
  if (!change) return "There is no factor from an earlier round to compare with.";
  const since = recentDate(change.since, site.now, site.timeZone);
  return describeChange(change, since, unitOf("length", site.units));
}

/** How safe, which way, and what to do. Actions are for members only. */
export function Answers(props: AnswersProps): ReactElement {
  const { site, facts, standing } = props;
  const worse = worseElsewhere(facts, standing);
  return (
    <dl className="mt-4 space-y-2.5 border-t pt-3.5">
      <Answer question="How safe">
        <p>{standing.reason}</p>
        {worse && (
          <p>
            The site as a whole is worse: <StatusBadge status={worse.status} />{" "}
            <Linked site={site} advice={worse} />
          </p>
        )}
        {describeRulesOff(site).map((text) => (
          <p key={text} className="text-[0.8125rem] text-muted">
            {text}
          </p>
        ))}
      </Answer>
      <Answer question="Which way">{whichWay(props)}</Answer>
      {site.role && (
        <Answer question="What to do">
          {whatToDo(facts, standing).map((advice) => (
            <p key={advice.text}>
              <Linked site={site} advice={advice} />
            </p>
          ))}
        </Answer>
      )}
    </dl>
  );
}
