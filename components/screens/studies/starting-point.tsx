"use client";

import type { ReactElement } from "react";
import { dayText, edgeOfDay } from "@/components/shared/forms/clock";
import { useQuery } from "@/components/shared/period/use-query";
import { sectionName } from "@/components/shared/site/wording";
import { Button } from "@/components/shared/ui/button";
import { Input, Select } from "@/components/shared/ui/field";
import { isoOf } from "@/lib/common/iso";
import type { Section } from "@/lib/monitoring/site/section";
import type { SiteView } from "@/lib/services/sites/document";

export interface StartingPointProps {
  site: SiteView;
  section: Section;
  mechanism?: string;
  at?: number;
  /** When the mechanism was at its lowest. */
  lowest?: number;
}

/** Chooses the assessment to start from, and keeps the choice in the address. */
export function StartingPoint(props: StartingPointProps): ReactElement {
  const { site, section, mechanism, at, lowest } = props;
  const { change, pending } = useQuery();
  const goTo = (time: number | undefined): void => change({ mechanism, at: isoOf(time) });
  const day = at === undefined ? "" : dayText(at, site.timeZone);
  return (
    <div
      data-pending={pending || undefined}
      className="flex flex-wrap items-end gap-3 print:hidden"
    >
      {site.sections.length > 1 && (
        <Select
          label="Section"
          value={section.id}
          onChange={({ target }) => change({ section: target.value, mechanism: undefined })}
        >
          {site.sections.map((one) => (
            <option key={one.id} value={one.id}>
              {sectionName(one)}
            </option>
          ))}
        </Select>
      )}
      {section.mechanisms.length > 1 && (
        <Select
          label="Mechanism"
          value={mechanism}
          onChange={({ target }) => change({ mechanism: target.value })}
        >
          {section.mechanisms.map(({ id, name }) => (
            <option key={id} value={id}>
              {name ?? id}
            </option>
          ))}
        </Select>
      )}
      <Input
        key={day}
        type="date"
        label="As it was on"
        defaultValue={day}
        min="1900-01-01"
        max={dayText(site.now, site.timeZone)}
        onChange={({ target }) => {
          // A year is not valid until all of it is typed.
          if (target.value && target.validity.valid)
            goTo(edgeOfDay(target.value, site.timeZone, "end"));
        }}
      />
      <div className="flex gap-2">
        <Button aria-pressed={at === undefined} onClick={() => goTo(undefined)}>
          Now
        </Button>
        {lowest !== undefined && (
          <Button aria-pressed={at === lowest} onClick={() => goTo(lowest)}>
            Lowest in two years
          </Button>
        )}
      </div>
    </div>
  );
}
