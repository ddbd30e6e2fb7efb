"use client";

import { Play } from "lucide-react";
import {
  type ReactElement,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { NumberInput } from "@/components/shared/ui/number-input";
import { Progress } from "@/components/shared/ui/progress";
import type { Answer, Settings, StudyName } from "@/lib/analysis/studies/kinds";
import type { Subject } from "../work/subject";
import { useStudy } from "../work/use-study";
import { Fields } from "./fields";

export interface PanelProps {
  subject: Subject;
}

/** The table of tabs gives each panel the name of the study that it is listed under. */
export interface StudyProps<Name extends StudyName> extends PanelProps {
  study: Name;
}

interface StudyCardProps<Name extends StudyName> extends StudyProps<Name> {
  title: string;
  description: string;
  /** Named, uncontrolled fields, which `read` turns into the study's settings. */
  fields: ReactNode;
  read: (fields: Fields) => Settings<Name>;
  children: (answer: Answer<Name>, settings: Settings<Name>) => ReactNode;
}

/** One study: its settings beside its result. It runs at once with the settings it opens with. */
export function StudyCard<Name extends StudyName>(props: StudyCardProps<Name>): ReactElement {
  const { title, description, study, subject, fields, read, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const { state, run, cancel } = useStudy(study, subject);
  const [isEdited, setEdited] = useState(false);

  const start = (element: HTMLFormElement): void => void run(() => read(new Fields(element)));
  const open = useEffectEvent(() => form.current && start(form.current));
  useEffect(() => void open(), []);

  return (
    <Card title={title} description={description} aria-label={title}>
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 lg:grid-cols-[15rem_minmax(0,1fr)] print:block">
        <form
          ref={form}
          aria-label={`Settings: ${title}`}
          className="space-y-3 print:mb-4"
          onChange={() => setEdited(true)}
          onSubmit={(event) => {
            event.preventDefault();
            setEdited(false);
            start(event.currentTarget);
          }}
        >
          <div className="grid grid-cols-2 items-start gap-3 *:col-span-2 sm:max-lg:grid-cols-4 print:grid-cols-6">
            {fields}
          </div>
          <div className="flex gap-2">
            <Button type="submit" variant={isEdited ? "primary" : "secondary"}>
              <Play aria-hidden />
              Run
            </Button>
            {state.phase === "running" && <Button onClick={cancel}>Cancel</Button>}
          </div>
        </form>
        <div className="min-w-0 space-y-4">
          {state.phase === "running" && (
            <div className="min-h-48 max-w-sm">
              <Progress label="Calculating" fraction={state.fraction} />
            </div>
          )}
          {state.phase === "cancelled" && <Notice>Cancelled. Press Run to start again.</Notice>}
          {state.phase === "failed" && <Notice tone="error">{state.error}</Notice>}
          {state.phase === "done" && isEdited && (
            <Notice>The settings have changed since this result. Press Run to use them.</Notice>
          )}
          {state.phase === "done" && children(state.answer, state.settings)}
        </div>
      </div>
    </Card>
  );
}

/** For two short fields that share a row. */
export const HALF = "col-span-1!";

export function TargetField({ usual }: { usual: number }): ReactElement {
  return <NumberInput label="Target factor of safety" name="target" defaultValue={usual} />;
}

interface ResultProps {
  summary: string;
  warnings?: readonly string[];
  /** A button that acts on the result. */
  action?: ReactNode;
}

export function Cautions({ warnings = [] }: Pick<ResultProps, "warnings">): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <ul className="list-disc space-y-0.5 pl-4 text-[0.8125rem] text-muted">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

/** A study's answer in a sentence, with what to beware of. */
export function Result({ summary, warnings, action }: ResultProps): ReactElement {
  return (
    <div className="flex flex-wrap items-start gap-x-6 gap-y-3 rounded-lg bg-sunken px-4 py-3">
      <div className="min-w-0 flex-[1_1_20rem] space-y-1.5">
        <p role="status" className="text-[0.9375rem] leading-snug font-medium">
          {summary}
        </p>
        <Cautions warnings={warnings} />
      </div>
      {action}
    </div>
  );
}
