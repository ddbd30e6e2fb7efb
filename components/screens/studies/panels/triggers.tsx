"use client";

import { min } from "d3-array";
import type { ReactElement, ReactNode } from "react";
import { savePart } from "@/components/shared/api/save-part";
import type { Threshold } from "@/components/shared/charts/thresholds";
import { TimeStack } from "@/components/shared/charts/time-stack";
import { provenanceOf } from "@/components/shared/site/wording";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Checkbox } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { STATUS_WORDS } from "@/components/shared/ui/status";
import { Table, Td, Th } from "@/components/shared/ui/table";
import type { Answer, Settings } from "@/lib/analysis/studies/kinds";
import { factorText, lengthText, listText, targetText } from "@/lib/analysis/studies/wording";
import { formatChange, formatNumber } from "@/lib/common/format";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Rule } from "@/lib/monitoring/site/rule";
import { AdoptButton } from "../parts/adopt";
import { lengthUnit } from "../parts/figures";
import { HALF, type PanelProps, Result, StudyCard, type StudyProps } from "../parts/study-card";
import { describeRises, ruleThresholds } from "../parts/trigger-levels";
import { piezometersOf, riverRange } from "../work/subject";

interface TriggerProps extends PanelProps {
  answer: Answer<"trigger">;
  settings: Settings<"trigger">;
}

interface Row {
  instrument: string;
  head: number;
  thresholds: Threshold[];
}

const ONE_RIVER =
  "The levels hold for that river only. A flood holds the bank up, so a head may pass them then with a higher F.";

/** Rounded down, so that a trigger comes no later than it should. */
function rowsOf({ subject, answer, settings }: TriggerProps): Row[] {
  return piezometersOf(subject)
    .filter(({ instrument }) => settings.piezometers.includes(instrument))
    .map(({ instrument, level: head }) => ({
      instrument,
      head,
      thresholds: answer.levels.flatMap(({ rise }, i): Threshold[] => {
        const { level } = subject.thresholds[i];
        return rise === null
          ? []
          : [{ level, side: "above", value: Math.floor(100 * (head + rise)) / 100 }];
      }),
    }));
}

function summaryOf({ subject, answer, settings }: TriggerProps): string {
  const { units } = subject.site;
  const { riverLevel, piezometers, targets } = settings;
  const river =
    riverLevel === undefined ? "With" : `With the river at ${lengthText(riverLevel, units)} and`;
  const changes = describeRises(
    answer.levels.map(({ rise }) => rise),
    targets,
    units,
  );
  const heads =
    piezometers.length < piezometersOf(subject).length
      ? `${listText(piezometers)} alone`
      : "the heads";
  const start = `${river} the heads as assessed, ${factorText(answer.start)}.`;
  return changes.length > 0 ? `${start} In ${heads}, ${listText(changes)}.` : start;
}

function AdoptTriggers({ subject, rows }: PanelProps & { rows: Row[] }): ReactNode {
  async function adopt(choices: Record<string, string>, site: SiteDocument): Promise<void> {
    const chosen = rows.filter(({ instrument }) => Object.hasOwn(choices, instrument));
    if (chosen.length === 0) throw new Error("Tick at least one piezometer.");
    for (const { instrument, thresholds } of chosen) {
      const id = `trigger-${instrument}`.slice(0, 64);
      // A rule that was adopted before keeps its name, actions and delays.
      const original = site.rules.find((rule) => rule.id === id);
      const { below, ...earlier } = original ?? {};
      const rule: Rule = {
        id,
        name: `Trigger level, ${instrument}`,
        ...earlier,
        watch: { instrument, quantity: "head" },
        above: ruleThresholds(thresholds),
      };
      await savePart(subject.site.id, "rules", rule, { units: site.units, original });
    }
  }
  if (rows.every(({ thresholds }) => thresholds.length === 0)) return null;
  return (
    <AdoptButton subject={subject} label="Adopt as rules" onAdopt={adopt}>
      <p className="text-muted">
        Each piezometer gets a rule on its head, in place of any that was adopted before. The rule
        does not know the river's level, so it may also alert in a flood, when the river holds the
        bank up.
      </p>
      <fieldset>
        <legend className="mb-1 font-medium">Piezometers</legend>
        {rows.map(({ instrument }) => (
          <Checkbox key={instrument} label={instrument} name={instrument} defaultChecked />
        ))}
      </fieldset>
    </AdoptButton>
  );
}

function LevelTable({
  subject,
  answer,
  settings,
  rows,
}: TriggerProps & { rows: Row[] }): ReactElement {
  const unit = lengthUnit(subject);
  return (
    <Table label="Trigger levels" className="rounded-lg border">
      <thead>
        <tr>
          <Th>Head ({unit})</Th>
          <Th numeric>As assessed</Th>
          {subject.thresholds.map(({ level }, i) => (
            <Th key={level} numeric>
              {STATUS_WORDS[level]}, {targetText(settings.targets[i])}
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ instrument, head, thresholds }) => (
          <tr key={instrument}>
            <Th scope="row">{instrument}</Th>
            <Td numeric>{formatNumber(head)}</Td>
            {subject.thresholds.map(({ level }) => (
              <Td key={level} numeric>
                {formatNumber(thresholds.find((one) => one.level === level)?.value)}
              </Td>
            ))}
          </tr>
        ))}
        <tr className="text-muted">
          <Th scope="row">Change in each</Th>
          <Td />
          {answer.levels.map(({ rise }, i) => (
            <Td key={i} numeric>
              {formatChange(rise)}
            </Td>
          ))}
        </tr>
      </tbody>
    </Table>
  );
}

function TriggerLevels(props: TriggerProps): ReactElement {
  const { subject, answer, settings } = props;
  const { site, series, assessment } = subject;
  const rows = rowsOf(props);
  const warnings = answer.levels.flatMap(({ reason, warnings }) => (reason ? [reason] : warnings));
  const charts = rows.map(({ instrument, thresholds }) => ({
    title: `${instrument}, total head`,
    unit: lengthUnit(subject),
    series: series.filter(({ label }) => label === instrument),
    thresholds,
    height: 130,
  }));
  const from = min(series, ({ points }) => points.at(0)?.time) ?? assessment.time;
  return (
    <>
      <Result
        summary={summaryOf(props)}
        warnings={settings.riverLevel === undefined ? warnings : [...warnings, ONE_RIVER]}
        action={<AdoptTriggers {...{ subject, rows }} />}
      />
      <LevelTable {...props} rows={rows} />
      {from < assessment.time && (
        <TimeStack
          charts={charts}
          span={{ from, to: assessment.time }}
          zone={site.timeZone}
          {...provenanceOf(site)}
        />
      )}
    </>
  );
}

export function TriggerPanel({ subject, study }: StudyProps<"trigger">): ReactElement {
  const { thresholds, model } = subject;
  const piezometers = piezometersOf(subject);
  if (piezometers.length === 0) {
    return (
      <Card>
        <EmptyState title="This section has no piezometer">
          Put piezometers on one of its piezometric surfaces, under Set-up, and log their readings.
        </EmptyState>
      </Card>
    );
  }
  const hasRiver = model.riverLevel !== undefined;
  return (
    <StudyCard
      {...{ subject, study }}
      title="Trigger levels"
      description="The heads at which the mechanism reaches each threshold, if they rise together."
      fields={
        <>
          {hasRiver && (
            <NumberInput
              label="River level"
              name="river"
              unit={lengthUnit(subject)}
              signed
              defaultValue={riverRange(subject)?.[0]}
              hint="A low river is the worst, so it starts at the lowest in two years."
            />
          )}
          {thresholds.map(({ level, value }) => (
            <NumberInput
              key={level}
              label={`${STATUS_WORDS[level]} at F`}
              name={level}
              defaultValue={value}
              className={HALF}
            />
          ))}
          <fieldset className="grid grid-cols-2">
            <legend className="mb-1 font-medium">Heads that rise</legend>
            {piezometers.map(({ instrument }) => (
              <Checkbox
                key={instrument}
                label={instrument}
                name="piezometer"
                value={instrument}
                defaultChecked
              />
            ))}
          </fieldset>
        </>
      }
      read={(fields) => {
        const targets = thresholds.map(({ level }) => fields.factor(level));
        if (targets.some((target, i) => target >= targets[i - 1])) {
          throw new Error("Each worse level needs a lower factor of safety than the one before.");
        }
        const ticked = fields.ticked("piezometer");
        if (ticked.length === 0) throw new Error("Tick at least one piezometer.");
        const riverLevel = hasRiver ? fields.number("river") : undefined;
        return { targets, piezometers: ticked, riverLevel };
      }}
    >
      {(answer, settings) => <TriggerLevels {...{ subject, answer, settings }} />}
    </StudyCard>
  );
}
