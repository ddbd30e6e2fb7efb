"use client";

import { CalendarRange } from "lucide-react";
import { type ReactElement, useState } from "react";
import { dayText } from "@/components/shared/forms/clock";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { Input } from "@/components/shared/ui/field";
import { Tabs } from "@/components/shared/ui/tabs";
import { NO_PERIOD, type Period, PRESETS } from "./period";
import { searchOf } from "./query";
import { useQuery } from "./use-query";

/** Chooses a page's period, from presets or by dates. */
export function PeriodPicker({ period, zone }: { period: Period; zone: string }): ReactElement {
  const { query, change } = useQuery();
  const [open, setOpen] = useState(false);
  const day = (time: number): string => dayText(time, zone);
  const tabs = PRESETS.map(({ range, label }) => ({
    label,
    href: searchOf({ ...query, ...NO_PERIOD, range }),
    current: range === period.range,
  }));

  function choose(form: FormData): void {
    setOpen(false);
    change({ ...NO_PERIOD, from: String(form.get("from")), to: String(form.get("to")) });
  }

  return (
    <div className="flex min-w-0 items-center gap-1.5 print:hidden">
      <Tabs label="Period" look="segmented" tabs={tabs} />
      <Button
        size="icon"
        aria-label="Choose dates"
        title="Choose dates"
        aria-pressed={!period.range}
        onClick={() => setOpen(true)}
      >
        <CalendarRange aria-hidden />
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title="Choose dates">
        <form action={choose} className="grid gap-3 sm:grid-cols-2">
          <Input label="From" name="from" type="date" required defaultValue={day(period.from)} />
          <Input label="To" name="to" type="date" required defaultValue={day(period.to)} />
          <Button type="submit" variant="primary" className="justify-self-end sm:col-span-2">
            Show
          </Button>
        </form>
      </Dialog>
    </div>
  );
}
