"use client";

import { type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { withoutSpentReasons } from "@/components/screens/setup/form/piezometers";
import { NEEDS_NUMBER } from "@/components/screens/setup/form/problems";
import { useSite } from "@/components/screens/setup/form/site-context";
import type { Slot } from "@/components/screens/setup/form/slot";
import { useLeaveWarning } from "@/components/screens/setup/form/use-leave-warning";
import { Card } from "@/components/shared/ui/card";
import { Dialog } from "@/components/shared/ui/dialog";
import type { FieldProblem } from "@/lib/common/errors";
import type { Section } from "@/lib/monitoring/site/section";
import type { ListedRevision } from "@/lib/services/setup/revisions";
import { type Focus, focusOf, type Part } from "./draft/focus";
import { record } from "./draft/history";
import { useSectionDraft } from "./draft/use-section-draft";
import { Canvas } from "./drawing/canvas";
import { Factors, LeadingFactor } from "./live/factors";
import { liveHeads, type Present, type Trials } from "./live/heads";
import { TrialHeads } from "./live/trial-heads";
import { useLive } from "./live/use-live";
import { Missing } from "./missing";
import { Panels } from "./panels/panels";
import { RevisionList } from "./revision-list";
import { SaveForm } from "./save-form";
import { Toolbar } from "./toolbar";

interface SectionEditorProps {
  /** A section that the site lacks starts blank. */
  id: string;
  part: Part;
  present: Present;
  revisions: ListedRevision[];
  now: number;
}

function isMerelyEmpty({ field, message }: FieldProblem, { ground, base }: Section): boolean {
  if (field === "ground") return ground.length === 0;
  return field === "base" ? Number.isNaN(base) : message === NEEDS_NUMBER;
}

/** It starts at the part that the address names, and goes there again when a link changes that. */
function useFocus(part: Part): [Focus, (focus: Focus) => void] {
  const [chosen, choose] = useState({ under: part, focus: { part, index: 0 } });
  const focus = chosen.under === part ? chosen.focus : { part, index: 0 };
  return [focus, (next) => choose({ under: part, focus: next })];
}

export function SectionEditor({
  id,
  part,
  present,
  revisions,
  now,
}: SectionEditorProps): ReactElement {
  const { document: site } = useSite();
  const draft = useSectionDraft(id);
  const { history, change, problems } = draft;
  const section = history.present;
  const [focus, setFocus] = useFocus(part);
  const [trials, setTrials] = useState<Trials>(new Map());
  const [saving, setSaving] = useState(false);
  // A box that is merely empty is not marked as wrong until someone tries to save.
  const [triedToSave, setTriedToSave] = useState(false);
  const forms = useRef<HTMLElement>(null);
  const heads = liveHeads(site, section, present, trials);
  const shown =
    focus.part === "mechanisms" && focus.index in section.mechanisms ? focus.index : undefined;
  const live = useLive(section, heads, { isValid: problems.length === 0, shown, now });
  useLeaveWarning(draft.unsaved);

  const slot: Slot<Section> = {
    value: section,
    field: "",
    problems: triedToSave
      ? problems
      : problems.filter((problem) => !isMerelyEmpty(problem, section)),
    set: (next, gesture) => change((old) => record(old, withoutSpentReasons(next), gesture)),
  };

  function show(field: string): void {
    flushSync(() => setFocus(focusOf(field)));
    const control = `[name^="${CSS.escape(field)}"]`;
    (forms.current?.querySelector<HTMLElement>(control) ?? forms.current)?.focus();
  }

  function askToSave(): void {
    setTriedToSave(problems.length > 0);
    if (problems.length > 0) show(problems[0].field);
    else setSaving(true);
  }

  function saved(stored: Section): void {
    // The checklist comes back at the top, with the next step.
    if (!draft.original) scrollTo({ top: 0 });
    draft.markSaved(stored);
    setSaving(false);
  }

  return (
    // The margin keeps a box that takes the focus from under the toolbar.
    <div className="space-y-4 **:scroll-mt-24">
      <Toolbar
        draft={draft}
        figure={<LeadingFactor {...{ section, live, heads, shown }} />}
        onSave={askToSave}
      />
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,1fr)_25rem] lg:grid-rows-[auto_1fr]">
        <Card aria-label="Drawing">
          <div className="space-y-3">
            <Canvas slot={slot} focus={focus} scene={live.scene} />
            <div className="border-t pt-3">
              {problems.length > 0 ? (
                <Missing problems={problems} onShow={show} />
              ) : (
                <Factors {...{ section, live, heads }} />
              )}
            </div>
          </div>
        </Card>
        <Card
          ref={forms}
          tabIndex={-1}
          aria-label="Forms"
          className="outline-none lg:sticky lg:top-14 lg:row-span-2 lg:max-h-[calc(100dvh-4.5rem)] lg:overflow-y-auto"
        >
          <Panels slot={slot} focus={focus} onFocus={setFocus} />
        </Card>
        <div className="min-w-0 space-y-4">
          <TrialHeads heads={heads} trials={trials} onChange={setTrials} now={now} />
          <RevisionList revisions={revisions} onLoad={(old) => slot.set(old)} />
        </div>
      </div>
      <Dialog
        open={saving}
        onClose={() => setSaving(false)}
        title={`Save a revision of section ${id}`}
      >
        <SaveForm
          section={section}
          original={draft.original}
          onSaved={saved}
          onCancel={() => setSaving(false)}
        />
      </Dialog>
    </div>
  );
}
