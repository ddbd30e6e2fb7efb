"use client";

import { type FormEvent, type ReactElement, useState } from "react";
import { formProblems } from "@/components/screens/setup/form/problems";
import { RefusalNotice } from "@/components/screens/setup/form/refusal";
import { useSite } from "@/components/screens/setup/form/site-context";
import { TimeField } from "@/components/screens/setup/form/time-field";
import { api } from "@/components/shared/api/client";
import { savePart } from "@/components/shared/api/save-part";
import { usePreview } from "@/components/shared/api/use-preview";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Checkbox } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { isSame } from "@/lib/common/same";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Section } from "@/lib/monitoring/site/section";
import type { RevisionImpact } from "@/lib/services/setup/revisions";
import { savedSection } from "./draft/use-section-draft";
import { describeImpact } from "./impact";

const STARTS = {
  now: { label: "Now", hint: "The bank has just changed, as by grading or a new load." },
  date: { label: "A past date", hint: "It changed then, and has been like this since." },
  beginning: {
    label: "The beginning of the record",
    hint: "It has always been like this: the section is new, or was wrong.",
  },
};
type Start = keyof typeof STARTS;

/** The same section makes a revision only if it reaches back before the present one began. */
function changesNothing(
  section: Section,
  stored: SiteDocument,
  { effectiveFrom }: RevisionImpact,
): boolean {
  const since = stored.sections
    .find(({ id }) => id === section.id)
    ?.earlierRevisions?.at(-1)?.until;
  const reachesBack = since && (!effectiveFrom || Date.parse(effectiveFrom) < Date.parse(since));
  return !reachesBack && isSame(section, savedSection(stored, section.id));
}

interface SaveFormProps {
  section: Section;
  original: Section | undefined;
  onSaved: (section: Section) => void;
  onCancel: () => void;
}

/** Asks from when a revision holds, and says what that does to history before it is saved. */
export function SaveForm({ section, original, onSaved, onCancel }: SaveFormProps): ReactElement {
  const { id: siteId, document: site } = useSite();
  const request = useRequest();
  const [start, setStart] = useState<Start>(original ? "now" : "beginning");
  const [date, setDate] = useState<string>();
  const effectiveFrom = { now: undefined, date, beginning: "beginning" }[start];
  const needsDate = start === "date" && !date;
  const { shown, isCurrent, askAgain } = usePreview(
    needsDate ? undefined : { section: section.id, query: { effectiveFrom } },
    (asked, signal) =>
      Promise.all([
        api.get("/sites/{site}/sections/{section}/revisions/impact", {
          site: siteId,
          ...asked,
          signal,
        }),
        api.get("/sites/{site}", { site: siteId, signal }),
      ]),
  );
  const preview = isCurrent ? shown : undefined;
  // `stored` is the site as it is saved at this moment.
  const [impact, stored] = preview?.answer ?? [];
  const unknowable = preview?.error ?? null;
  const hasOtherUnits = stored && stored.units !== site.units;
  const isIdle = impact && stored && changesNothing(section, stored, impact);
  const dateProblems = formProblems(unknowable?.fields ?? []);

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    // It replaces only the section that this form has shown to be saved.
    const basis = { units: site.units, original: stored && savedSection(stored, section.id) };
    const isSaved = await request.send(async () => {
      const after = await savePart(siteId, "sections", { ...section, effectiveFrom }, basis);
      onSaved(savedSection(after, section.id) ?? section);
    });
    if (!isSaved) askAgain();
  }

  return (
    <form onSubmit={save} className="space-y-3">
      <fieldset className="min-w-0 space-y-1">
        <legend className="font-medium">Effective from</legend>
        {(Object.keys(STARTS) as Start[]).map((one) => (
          <Checkbox
            key={one}
            type="radio"
            name="start"
            {...STARTS[one]}
            checked={start === one}
            onChange={() => setStart(one)}
          />
        ))}
      </fieldset>
      {start === "date" && (
        <TimeField
          slot={{
            value: date,
            field: "effectiveFrom",
            problems: dateProblems,
            set: (time) => setDate(time),
          }}
          label={`Date and time (${site.timeZone})`}
        />
      )}
      {stored && !isSame(savedSection(stored, section.id), original) && (
        <Notice tone="warning" title="Someone else has changed this section since you opened it">
          {hasOtherUnits
            ? "The site's units have changed. Reload the page."
            : "Saving puts yours in its place. Theirs stays in the list of revisions."}
        </Notice>
      )}
      {isIdle && (
        <Notice>Nothing has changed, so only an earlier date would make a revision.</Notice>
      )}
      {impact && !isIdle && (
        <Notice
          tone={impact.assessments > 0 ? "warning" : "info"}
          title="What this does to history"
        >
          {describeImpact(impact, site.timeZone).map((line) => (
            <p key={line} className="mt-1">
              {line}
            </p>
          ))}
        </Notice>
      )}
      {!preview && !needsDate && <Notice>Finding out what this does to history…</Notice>}
      {dateProblems.length === 0 && (
        <RefusalNotice title="It cannot be saved just now" error={unknowable} />
      )}
      <RefusalNotice error={request.error} />
      <div className="flex justify-end gap-2">
        <Button onClick={onCancel}>Cancel</Button>
        <Button
          type="submit"
          variant="primary"
          disabled={!impact || isIdle || hasOtherUnits || request.pending}
        >
          Save revision
        </Button>
      </div>
    </form>
  );
}
