"use client";

import type { ReactElement } from "react";
import { ChoiceField, NumberField, Row } from "@/components/screens/setup/form/fields";
import { useSite } from "@/components/screens/setup/form/site-context";
import { at, type Slot } from "@/components/screens/setup/form/slot";
import { windowOf } from "@/lib/monitoring/rules/samples";
import {
  type Rule,
  sideOf,
  WATCHABLE,
  watchableOf,
  type Watched,
  watchedBy,
} from "@/lib/monitoring/site/rule";
import { labelsById, subjectsOf, watchablesOf, watching } from "./drafts";

const HINTS: Record<Watched, string> = {
  "factor-of-safety": "The thresholds offered are starting points, from no code of practice.",
  unassessable: "How long the section has had no factor of safety.",
  head: "A piezometer's total head, or the river's level, as an elevation.",
  pressure: "At the piezometer's tip.",
  "head-rise": "The rise over the window, as a rate a day.",
  "pressure-rise": "The rise over the window, as a rate a day.",
  drawdown: "How far the level is below its highest in the window.",
  movement: "Since the baseline survey, across the zone that has moved most.",
  "movement-rate": "Between surveys, across the fastest zone.",
  quiet: "Since the last usable reading or survey.",
};

const SIDES = { above: "Above the threshold", below: "Below the threshold" };

export function WatchFields({ slot }: { slot: Slot<Rule> }): ReactElement {
  const site = useSite().document;
  const rule = slot.value;
  const watch = at(slot, "watch");
  const watched = watchedBy(rule.watch);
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
        hint={HINTS[watched]}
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
              none={watched === "unassessable" ? "Any" : "Whichever is lowest"}
            />
          </>
        ) : (
          <ChoiceField label="Instrument" slot={at(watch, "instrument")} options={subjects} />
        )}
        {windowOf({ quantity: watched }) > 0 && (
          <NumberField
            label="Window"
            unit="h"
            placeholder="24"
            optional
            slot={at(watch, "windowHours")}
          />
        )}
        {!watchableOf(rule.watch).side && (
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
