"use client";

import type { ReactElement } from "react";
import { clockText, timeOfClock } from "@/components/shared/forms/clock";
import { Input } from "@/components/shared/ui/field";
import { isoOf, timeIn } from "@/lib/common/iso";
import type { BoundProps } from "./fields";
import { useSite } from "./site-context";
import { errorOf } from "./slot";

/** A time on the site's clocks, held as ISO 8601 with an offset. */
export function TimeField({
  slot,
  optional,
  ...rest
}: BoundProps<string | undefined>): ReactElement {
  const { timeZone } = useSite().document;
  const time = timeIn(slot.value);
  // Text that is half typed, or that the clocks skipped, stays in the box, and no schema accepts it.
  const held = (text: string): string | undefined =>
    optional && !text ? undefined : (isoOf(timeOfClock(text, timeZone)) ?? text);
  return (
    <Input
      {...rest}
      type="datetime-local"
      name={slot.field}
      max="2299-12-31T23:59"
      value={time === undefined ? (slot.value ?? "") : clockText(time, timeZone)}
      error={errorOf(slot)}
      onChange={({ target }) => slot.set(held(target.value), slot.field)}
    />
  );
}
