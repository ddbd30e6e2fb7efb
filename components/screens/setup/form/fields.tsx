"use client";

/** Form controls bound to a place in a draft. */
import { clsx } from "clsx";
import type { ReactElement, ReactNode } from "react";
import { Checkbox, type FieldProps, Input, Select, Textarea } from "@/components/shared/ui/field";
import { NumberInput } from "@/components/shared/ui/number-input";
import { BLANK } from "@/lib/common/decimal";
import { type Quantity, unitOf } from "@/lib/common/units";
import { useSite } from "./site-context";
import { errorOf, type Slot } from "./slot";

export interface BoundProps<T> extends Omit<FieldProps, "error"> {
  slot: Slot<T>;
  /** An empty box then leaves the field out. */
  optional?: boolean;
  placeholder?: string;
  disabled?: boolean;
}

type NumberProps = BoundProps<number | undefined> & {
  unit?: string;
  signed?: boolean;
  inputMode?: "text";
};

export function NumberField({ slot, optional, ...rest }: NumberProps): ReactElement {
  return (
    <NumberInput
      {...rest}
      name={slot.field}
      value={Number.isFinite(slot.value) ? slot.value : null}
      error={errorOf(slot)}
      // Text that was no number is not shown again when its form reopens, so it cannot be erased.
      onBlur={({ target }) =>
        optional && Number.isNaN(slot.value) && !target.value && slot.set(undefined)
      }
      onValueChange={(value, text) =>
        slot.set(value ?? (optional && !text.trim() ? undefined : BLANK), slot.field)
      }
    />
  );
}

/** A number in the site's unit for a quantity: a length unless another is given. */
export function QuantityField(props: NumberProps & { quantity?: Quantity }): ReactElement {
  const { quantity = "length", ...rest } = props;
  return <NumberField {...rest} unit={unitOf(quantity, useSite().document.units)} />;
}

export function TextField(
  props: BoundProps<string | undefined> & { long?: boolean },
): ReactElement {
  const { slot, optional, long, ...rest } = props;
  const Control = long ? Textarea : Input;
  return (
    <Control
      {...rest}
      name={slot.field}
      autoComplete="off"
      value={slot.value ?? ""}
      error={errorOf(slot)}
      onChange={({ target }) => slot.set(target.value || (optional ? undefined : ""), slot.field)}
    />
  );
}

interface ChoiceProps<T> extends Omit<BoundProps<T>, "optional" | "placeholder"> {
  /** Values with their labels, or bare values that are their own labels. */
  options: Readonly<Record<string, string>> | readonly string[];
  /** The label of the choice that leaves the field out. */
  none?: string;
}

export function ChoiceField<T extends string | undefined>(props: ChoiceProps<T>): ReactElement {
  const { slot, options, none, ...rest } = props;
  const labels = new Map<string, string>(
    Array.isArray(options) ? options.map((value) => [value, value]) : Object.entries(options),
  );
  // A select would show its first option in place of a value that is no longer on offer.
  if (slot.value && !labels.has(slot.value)) labels.set(slot.value, slot.value);
  return (
    <Select
      {...rest}
      name={slot.field}
      value={slot.value ?? ""}
      error={errorOf(slot)}
      onChange={({ target }) => slot.set((target.value || undefined) as T)}
    >
      {none && <option value="">{none}</option>}
      {[...labels].map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
}

export function FlagField({
  slot,
  ...rest
}: Omit<BoundProps<boolean | undefined>, "optional">): ReactElement {
  return (
    <Checkbox
      {...rest}
      name={slot.field}
      checked={slot.value ?? false}
      error={errorOf(slot)}
      onChange={({ target }) => slot.set(target.checked || undefined)}
    />
  );
}

interface OptionalGroupProps<T> extends Omit<FieldProps, "error"> {
  slot: Slot<T | undefined>;
  initial: NoInfer<T>;
  children: (slot: Slot<T>) => ReactNode;
}

/** A checkbox that adds a group of fields to the draft, or takes it out. */
export function OptionalGroup<T>(props: OptionalGroupProps<T>): ReactElement {
  const { slot, initial, children, ...rest } = props;
  const { value } = slot;
  return (
    <div className="space-y-2">
      <Checkbox
        {...rest}
        checked={value !== undefined}
        onChange={({ target }) => slot.set(target.checked ? initial : undefined)}
      />
      {value !== undefined && children({ ...slot, value })}
    </div>
  );
}

/** Controls side by side: two wherever two numbers fit, or two only where two sentences do. */
export function Row({ wide, children }: { wide?: boolean; children: ReactNode }): ReactElement {
  // On a touch screen a number has a sign key beside it, and needs more room.
  const columns = wide
    ? "@md:grid-cols-2"
    : "@3xs:grid-cols-2 @2xl:grid-cols-3 @max-sm:any-pointer-coarse:grid-cols-1!";
  return (
    <div className="@container">
      <div className={clsx("grid gap-3", columns)}>{children}</div>
    </div>
  );
}

/** What is wrong with a list or a group as a whole. */
export function GroupError({ slot }: { slot: Slot<unknown> }): ReactNode {
  const error = errorOf(slot);
  return (
    error && (
      <p role="alert" className="text-[0.8125rem] font-medium text-alarm">
        {error}
      </p>
    )
  );
}
