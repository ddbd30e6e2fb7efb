"use client";

import type { ReactElement } from "react";
import { WATER } from "@/components/shared/charts/colors";
import type { TimeChartSpec } from "@/components/shared/charts/time-series";
import { TimeStack } from "@/components/shared/charts/time-stack";
import { provenanceOf } from "@/components/shared/site/wording";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Notice } from "@/components/shared/ui/notice";
import { NumberInput } from "@/components/shared/ui/number-input";
import { Table, Td, Th } from "@/components/shared/ui/table";
import type { Line } from "@/lib/analysis/stability";
import { type Forecast, LONGEST_FORECAST_DAYS } from "@/lib/analysis/studies/forecast/forecast";
import type { HeadForecast } from "@/lib/analysis/studies/forecast/heads";
import { lengthText, listText } from "@/lib/analysis/studies/wording";
import { formatDate, formatNumber, formatPlain } from "@/lib/common/format";
import { DAY } from "@/lib/common/time";
import { fromSi, type UnitSystem } from "@/lib/common/units";
import type { Fields } from "../parts/fields";
import { lengthUnit } from "../parts/figures";
import { type PanelProps, Result, StudyCard, type StudyProps } from "../parts/study-card";
import { piezometersOf, type Subject } from "../work/subject";

const VERDICTS: Record<HeadForecast["verdict"], string> = {
  "follows-river": "Follows the river",
  steady: "Steady; held where it is",
  "poor-fit": "Poor fit",
  "too-few-readings": "Too few readings",
};

const STEPS = [1, 2, 3];
const USUAL_DAYS = 21;

function planOf(fields: Fields): Line {
  return STEPS.filter((step) => fields.text(`day${step}`) || fields.text(`level${step}`)).map(
    (step) => [fields.number(`day${step}`, 0, 366), fields.number(`level${step}`)],
  );
}

function chartsOf(subject: Subject, { heads, river, factors }: Forecast): TimeChartSpec[] {
  const { section, series, history, thresholds, site } = subject;
  const water = {
    unit: lengthUnit(subject),
    minSpan: fromSi(site.units)(0.5, "length"),
    height: 120,
  };
  const measured = (id: string | undefined): Subject["series"] =>
    series.filter(({ label }) => label === id);
  return [
    {
      title: "Factor of safety",
      factor: true,
      decimals: 3,
      height: 220,
      thresholds,
      series: [{ label: "Assessed", points: history }],
      forecast: factors.length > 0 ? { label: "With its 95% band", points: factors } : undefined,
    },
    {
      ...water,
      title: "River level",
      series: measured(section.riverGauge).map((one) => ({ ...one, color: WATER })),
      forecast: {
        label: "As planned",
        points: river.map((point) => ({ ...point, low: point.value, high: point.value })),
      },
    },
    ...heads
      .filter(({ verdict }) => verdict === "follows-river")
      .map(({ instrument, points }) => ({
        ...water,
        title: `${instrument}, total head`,
        series: measured(instrument),
        forecast: { label: "With its 95% band", points },
      })),
  ];
}

function FitTable({ subject, heads }: PanelProps & Pick<Forecast, "heads">): ReactElement {
  const unit = lengthUnit(subject);
  return (
    <Table label="Each piezometer's response to the river" className="rounded-lg border">
      <thead>
        <tr>
          <Th>Piezometer</Th>
          <Th>Response</Th>
          <Th numeric>Lag (days)</Th>
          <Th numeric>Head per {unit} of river</Th>
          <Th numeric>Held-out error ({unit})</Th>
          <Th numeric>Error of “no change” ({unit})</Th>
        </tr>
      </thead>
      <tbody>
        {heads.map((head) => (
          <tr key={head.instrument}>
            <Th scope="row">{head.instrument}</Th>
            <Td className="sm:whitespace-nowrap">{VERDICTS[head.verdict]}</Td>
            <Td numeric>{formatNumber(head.lagDays, 0)}</Td>
            <Td numeric>{formatNumber(head.gain)}</Td>
            <Td numeric>{formatNumber(head.error)}</Td>
            <Td numeric>{formatNumber(head.noChangeError)}</Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function describePlan(plan: Line, units: UnitSystem): string {
  const steps = plan.map(
    ([day, level]) => `${lengthText(level, units)} on day ${formatPlain(day)}`,
  );
  return `The river is taken to ${steps.length > 0 ? `reach ${listText(steps)}, and then to ` : ""}stay where it is.`;
}

function ForecastResult({
  subject,
  answer,
  plan,
}: PanelProps & { answer: Forecast; plan: Line }): ReactElement {
  const { site, assessment } = subject;
  const to = answer.river[answer.river.length - 1].time;
  const from = assessment.time - Math.max(30 * DAY, 1.5 * (to - assessment.time));
  const notes = [
    `Day 0 is ${formatDate(assessment.time, site.timeZone)}. ${describePlan(plan, site.units)}`,
    "The band covers the error in the heads, and not that of the river's plan or of the model.",
  ];
  return (
    <>
      <Result {...answer} warnings={[...answer.warnings, ...(answer.reason ? [] : notes)]} />
      {site.simulated && (
        <Notice tone="simulated">
          These readings are simulated from a response like the one that is fitted here. The small
          errors are no evidence of skill on a real bank.
        </Notice>
      )}
      <FitTable subject={subject} heads={answer.heads} />
      <TimeStack
        charts={chartsOf(subject, answer)}
        span={{ from, to }}
        zone={site.timeZone}
        {...provenanceOf(site)}
      />
    </>
  );
}

export function ForecastPanel({ subject, study }: StudyProps<"forecast">): ReactElement {
  const { riverLevel } = subject.model;
  if (riverLevel === undefined || piezometersOf(subject).length === 0) {
    return (
      <Card>
        <EmptyState title="A forecast needs a river gauge and a piezometer">
          Give the section both under Set-up. A month of readings is the least that can be fitted.
        </EmptyState>
      </Card>
    );
  }
  return (
    <StudyCard
      {...{ subject, study }}
      title="Forecast"
      description="Each piezometer's lagged response to the river is fitted to its record, and carried forward for a river that you plan or expect."
      fields={
        <>
          <NumberInput label="Look ahead" name="days" unit="days" defaultValue={USUAL_DAYS} />
          <fieldset className="grid grid-cols-2 gap-x-3 gap-y-2">
            <legend className="mb-1 font-medium">The river will reach</legend>
            {STEPS.flatMap((step) => [
              <NumberInput
                key={`level${step}`}
                label={`Level ${step}`}
                hideLabel
                name={`level${step}`}
                // A numeric keypad may have no minus, and the row has no room for a key of ours.
                inputMode="text"
                unit={lengthUnit(subject)}
                defaultValue={step === 1 ? riverLevel.toFixed(2) : undefined}
              />,
              <NumberInput
                key={`day${step}`}
                label={`Day ${step}`}
                hideLabel
                name={`day${step}`}
                unit="days"
                placeholder="in"
                defaultValue={step === 1 ? 7 : undefined}
              />,
            ])}
            <p className="col-span-2 text-[0.8125rem] text-muted">
              Days count from the assessment. The river runs straight between these, and then stays.
            </p>
          </fieldset>
        </>
      }
      read={(fields) => ({
        days: fields.number("days", 1, LONGEST_FORECAST_DAYS),
        plan: planOf(fields),
      })}
    >
      {(answer, { plan }) => <ForecastResult {...{ subject, answer, plan }} />}
    </StudyCard>
  );
}
