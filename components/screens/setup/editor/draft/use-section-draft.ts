import { useEffect, useMemo, useState } from "react";
import { documentProblems, formProblems } from "@/components/screens/setup/form/problems";
import { useSite } from "@/components/screens/setup/form/site-context";
import type { FieldProblem } from "@/lib/common/errors";
import { isSame } from "@/lib/common/same";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { type Section, undated } from "@/lib/monitoring/site/section";
import { endGesture, type History, record, redo, startHistory, undo } from "./history";
import { newSection } from "./starts";

export interface SectionDraft {
  history: History<Section>;
  change: (step: (history: History<Section>) => History<Section>) => void;
  /** The saved section that the edits began from; undefined for a new one. */
  original: Section | undefined;
  unsaved: boolean;
  problems: FieldProblem[];
  markSaved(section: Section): void;
}

export function savedSection({ sections }: SiteDocument, id: string): Section | undefined {
  const dated = sections.find((section) => section.id === id);
  return dated && undated(dated);
}

function problemsOf(site: SiteDocument, section: Section): FieldProblem[] {
  const rules = site.rules.filter(({ watch }) => watch.section === section.id);
  const found = documentProblems({ ...site, sections: [section], rules }).map((problem) => {
    const rule = /^rules\[(\d+)\]/.exec(problem.field);
    return rule
      ? {
          field: "mechanisms",
          message: `Rule "${rules[Number(rule[1])].id}" must be changed first: ${problem.message}`,
        }
      : problem;
  });
  return formProblems(found, "sections[0]");
}

/** Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y; but not in a box whose text is no part of the draft. */
function useUndoKeys(change: SectionDraft["change"]): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
      if (event.target instanceof Element && event.target.closest("dialog, [data-own-undo]"))
        return;
      event.preventDefault();
      change(key === "y" || event.shiftKey ? redo : undo);
    }
    const listening = new AbortController();
    const end = (): void => change(endGesture);
    addEventListener("keydown", onKey, { signal: listening.signal });
    addEventListener("pointerup", end, { signal: listening.signal });
    addEventListener("focusout", end, { signal: listening.signal });
    return () => listening.abort();
  }, [change]);
}

/** A section under edit. It follows what is saved only while it has no changes of its own. */
export function useSectionDraft(id: string): SectionDraft {
  const { document: site } = useSite();
  const saved = savedSection(site, id);
  const [blank] = useState(() => newSection(site, id));
  const [history, change] = useState(() => startHistory(saved ?? blank));
  const [original, setOriginal] = useState(saved);
  const [seen, setSeen] = useState(saved);
  const { present } = history;
  const unsaved = !isSame(present, original ?? blank);
  if (!isSame(saved, seen)) {
    setSeen(saved);
    if (saved && !unsaved && !isSame(saved, present)) {
      setOriginal(saved);
      change(record(history, saved));
    }
  }
  useUndoKeys(change);
  const problems = useMemo(() => problemsOf(site, present), [site, present]);

  function markSaved(section: Section): void {
    setOriginal(section);
    // The server trims names, which is no edit to undo.
    change((now) => ({ ...now, present: section }));
  }
  return { history, change, original, unsaved, problems, markSaved };
}
