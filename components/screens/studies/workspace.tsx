"use client";

import { type ReactElement, type ReactNode, useState } from "react";
import { assessmentHref } from "@/components/shared/site/links";
import { describeMechanism, sectionName } from "@/components/shared/site/wording";
import { BigFigure } from "@/components/shared/ui/big-figure";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { FactorMarks } from "@/components/shared/ui/factor-marks";
import { Link } from "@/components/shared/ui/link";
import { Notice } from "@/components/shared/ui/notice";
import { factorText } from "@/lib/analysis/studies/wording";
import { formatDateTime, formatFactor } from "@/lib/common/format";
import type { PanelProps } from "./parts/study-card";
import { STUDY_TABS, type StudyTab } from "./tabs";
import type { Subject } from "./work/subject";

function Heading({ subject, at }: PanelProps & { at?: number }): ReactElement {
  const { site, section, mechanism, assessment, status } = subject;
  const { factorOfSafety, time, revision } = assessment;
  return (
    <BigFigure
      label={`${sectionName(section)}: ${mechanism.name ?? mechanism.id}`}
      value={formatFactor(factorOfSafety)}
      badges={<FactorMarks status={status} factors={assessment} decimals={2} />}
      note={
        <>
          <Link className="underline" href={assessmentHref(site.id, section.id, mechanism.id, at)}>
            Assessed {formatDateTime(time, site.timeZone)}
          </Link>
          , revision {revision}. {describeMechanism(mechanism)}.
        </>
      }
    />
  );
}

/** The same readings on the same section give the same results, whenever they were assessed. */
function identityOf({ assessment }: Subject): string {
  return JSON.stringify([assessment.mechanism, assessment.revision, assessment.inputs]);
}

interface WorkspaceProps {
  latest: Subject;
  study: StudyTab;
  at?: number;
  picker: ReactNode;
  tabs: ReactNode;
}

/** Holds on to its assessment while the page refreshes, so that a result never changes unasked. */
export function Workspace({ latest, study, at, picker, tabs }: WorkspaceProps): ReactElement {
  const [subject, setSubject] = useState(latest);
  const { assessment, mechanism, lower } = subject;
  return (
    <div className="space-y-4">
      <Card>
        <div className="flex flex-wrap items-center justify-between gap-x-8 gap-y-4">
          <Heading
            subject={identityOf(latest) === identityOf(subject) ? latest : subject}
            at={at}
          />
          {picker}
        </div>
        {assessment.quality === "degraded" && (
          <p className="mt-3 border-t pt-3 text-[0.8125rem]">{assessment.remarks.join(" ")}</p>
        )}
      </Card>
      {lower && (
        <Notice tone="warning">
          {lower.name} governs the section, with {factorText(lower.factorOfSafety)}. The results
          below are for {mechanism.name ?? mechanism.id} alone.
        </Notice>
      )}
      {identityOf(latest) !== identityOf(subject) && (
        <Notice
          actions={
            <Button size="sm" onClick={() => setSubject(latest)}>
              Use the newer assessment
            </Button>
          }
        >
          There is a newer assessment, with F = {formatFactor(latest.assessment.factorOfSafety)}.
        </Notice>
      )}
      {tabs}
      {Object.entries(STUDY_TABS[study].panels).map(([name, Panel]) => (
        // The table's type holds each panel to its name, which Object.entries forgets.
        <Panel key={name + identityOf(subject)} subject={subject} study={name as never} />
      ))}
    </div>
  );
}
