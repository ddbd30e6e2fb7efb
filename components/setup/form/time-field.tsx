"use client";

import type { ReactElement } from "react";
import { Input } from "@/components/ui/field";
import type { BoundProps } from "./fields";
import { clockText, timeOfClock } from "@/components/forms/clock";
import { useSite } from "./site-context";
import { errorOf } from "./slot";

/** A time on the site's clocks, held as ISO 8601 with an offset. */
export function TimeField({
  slot,
  optional,
  ...rest
}: BoundProps<string | undefined>): ReactElement {
  const { timeZone } = useSite().document;
  return (
    <Input
      {...rest}
      type="datetime-local"
      name={slot.field}
      max="2299-12-31T23:59"
      value={clockText(slot.value ?? "", timeZone)}
      error={errorOf(slot)}
      onChange={({ target }) =>
        slot.set(timeOfClock(target.value, timeZone) || (optional ? undefined : ""), slot.field)
      }
    />
  );
}
