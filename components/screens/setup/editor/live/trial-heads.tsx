"use client";

import type { ReactElement, ReactNode } from "react";
import { Row } from "@/components/screens/setup/form/fields";
import { useSite } from "@/components/screens/setup/form/site-context";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { NumberInput } from "@/components/shared/ui/number-input";
import { BLANK } from "@/lib/common/decimal";
import { formatAge, formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { LiveHead, Trials } from "./heads";

interface TrialHeadsProps {
  heads: readonly LiveHead[];
  trials: Trials;
  onChange: (trials: Trials) => void;
  now: number;
}

function origin({ source, reading, doubt }: LiveHead, now: number): string {
  if (source === "trial")
    return reading ? `Trial; it read ${formatNumber(reading.level)}` : "Trial";
  if (!reading) return "No reading yet";
  return `${reading.dry ? "Dry" : "Read"} ${formatAge(reading.time, now)}${doubt ? ", not current" : ""}`;
}

export function TrialHeads({ heads, trials, onChange, now }: TrialHeadsProps): ReactNode {
  const unit = unitOf("length", useSite().document.units);
  if (heads.length === 0) return null;

  function type(instrument: string, value: number | null, text: string): void {
    const next = new Map(trials);
    if (text.trim()) next.set(instrument, value ?? BLANK);
    else next.delete(instrument);
    onChange(next);
  }

  const box = (head: LiveHead): ReactElement => (
    <NumberInput
      key={head.instrument}
      label={`${head.instrument}: ${head.tip ? "total head" : "river level"}`}
      unit={unit}
      hint={origin(head, now)}
      placeholder={head.reading && formatNumber(head.reading.level)}
      value={head.source === "trial" && Number.isFinite(head.level) ? head.level : null}
      onValueChange={(value, text) => type(head.instrument, value, text)}
      signed
    />
  );
  return (
    <Card
      id="heads"
      data-own-undo
      title="Preview water levels"
      description="The latest readings, unless you type a trial elevation. Trial values are never saved."
      actions={
        trials.size > 0 && (
          <Button size="sm" onClick={() => onChange(new Map())}>
            Clear trial values
          </Button>
        )
      }
    >
      <Row>{heads.map(box)}</Row>
    </Card>
  );
}
