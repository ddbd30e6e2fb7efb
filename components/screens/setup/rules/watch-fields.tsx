"use client";

import type { ReactElement } from "react";
import { ChoiceField, NumberField, Row } from "@/components/screens/setup/form/fields";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, type Slot } from "@/components/screens/setup/form/slot";
import { type Rule, sideOf, watchedBy } from "@/lib/monitoring/site/rule";
import { WATCHABLE, type Watched } from "@/lib/monitoring/site/watched/watched";
import { labelsById, subjectsOf, watchablesOf, watching } from "./drafts";

const SIDES = { above: "Above the threshold", below: "Below the threshold" };

export function WatchFields({ slot }: { slot: Slot<Rule> }): ReactElement {
  const site = useSite().document;
  const rule = slot.value;
  const watch = at(slot, "watch");
  const watched = watchedBy(rule.watch);
  const { hint, source, isWindowed, side } = WATCHABLE[watched];
  const section = site.sections.find(({ id }) => id === rule.watch.section);
  const subjects = subjectsOf(site, watched);

  function changeSide(side: "above" | "below"): void {
    const { above, below, ...rest } = rule;
    slot.set({ ...rest, [side]: above ?? below });
  }

  return (
    <>
      <ChoiceField<Watched>
        label="Watch"
        hint={hint}
        slot={{
          ...at(watch, "quantity"),
          value: watched,
          set: (next) => slot.set(watching(site, rule, next)),
        }}
        options={Object.fromEntries(watchablesOf(site).map((one) => [one, WATCHABLE[one].name]))}
      />
      <Row wide>
        {section ? (
          <>
            <ChoiceField<string | undefined>
              label="Section"
              options={subjects}
              slot={{
                ...at(watch, "section"),
                set: (id) => watch.set({ section: id, quantity: watched }),
              }}
            />
            <ChoiceField
              label="Mechanism"
              slot={at(watch, "mechanism")}
              options={labelsById(section.mechanisms)}
              none={source === "assessments" ? "Whichever is lowest" : "Any"}
            />
          </>
        ) : (
          <ChoiceField label="Instrument" slot={at(watch, "instrument")} options={subjects} />
        )}
        {isWindowed && (
          <NumberField
            label="Window"
            unit="h"
            placeholder="24"
            optional
            slot={at(watch, "windowHours")}
          />
        )}
        {!side && (
          <ChoiceField
            label="In breach when"
            options={SIDES}
            slot={{ field: "side", problems: [], value: sideOf(rule), set: changeSide }}
          />
        )}
      </Row>
    </>
  );
}
