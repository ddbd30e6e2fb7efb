"use client";

import { clsx } from "clsx";
import { type ComponentProps, type ReactElement, useEffect, useRef, useState } from "react";
import { parseDecimal } from "@/lib/common/decimal";
import { Button } from "./button";
import { CONTROL_CLASS, Field, type FieldProps, splitFieldProps } from "./field";

type Value = number | string | null;

interface NumberInputProps
  extends
    FieldProps,
    Omit<ComponentProps<"input">, "value" | "defaultValue" | "onChange" | "type" | "size"> {
  /** A number, or the text itself if you keep that. Leave it out in a plain form. */
  value?: Value;
  defaultValue?: Value;
  /** Called on every keystroke; the number is null while the text is empty or not a number. */
  onValueChange?: (value: number | null, text: string) => void;
  /** Shown inside the box, and read out with the label. */
  unit?: string;
  /** Adds a ± key on touch screens, whose numeric keypads may have no minus. */
  signed?: boolean;
  /** "lg" suits a gloved hand. */
  size?: "md" | "lg";
}

const NOT_A_NUMBER = "Enter a number, such as 12.5 or 12,5.";

/** Twelve digits drop the noise of a unit conversion and keep all that anyone typed. */
function toText(value: Value | undefined): string {
  return typeof value === "number" ? String(Number(value.toPrecision(12))) : (value ?? "");
}

/** The text in the box. It follows `value`, but "1," is not rewritten as "1" while it is typed. */
function useText(value: Value | undefined, initial?: Value): [string, (text: string) => void] {
  const [text, setText] = useState(toText(value ?? initial));
  const [seen, setSeen] = useState(value);
  if (!Object.is(value, seen)) {
    setSeen(value);
    if (toText(parseDecimal(text)) !== toText(value)) setText(toText(value));
  }
  return [typeof value === "string" ? value : text, setText];
}

/**
 * A labelled box for a number, with a numeric keypad and decimal commas. A form submits the text
 * as it was typed: read it with `parseDecimal`.
 */
export function NumberInput({
  value,
  defaultValue,
  onValueChange,
  unit,
  signed = false,
  size = "md",
  ...props
}: NumberInputProps): ReactElement {
  const [field, rest] = splitFieldProps(props);
  const [text, setText] = useText(value, defaultValue);
  const [editing, setEditing] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const problem = text.trim() !== "" && parseDecimal(text) === null ? NOT_A_NUMBER : "";

  useEffect(() => box.current?.querySelector("input")?.setCustomValidity(problem), [problem]);

  function change(next: string): void {
    setText(next);
    onValueChange?.(parseDecimal(next), next);
  }

  function flipSign(): void {
    change(/^\s*[-−]/.test(text) ? text.trim().slice(1) : `-${text.trim().replace(/^\+/, "")}`);
    box.current?.querySelector("input")?.focus();
  }

  const label = (
    <>
      {field.label}
      {unit && <span className="sr-only"> ({unit})</span>}
    </>
  );
  return (
    <Field {...field} label={label} error={field.error || (editing ? "" : problem)}>
      {(control) => (
        <div
          ref={box}
          className="flex gap-1.5"
          onFocus={() => setEditing(true)}
          onBlur={() => setEditing(false)}
        >
          <div className="relative min-w-0 flex-1">
            <input
              type="text"
              inputMode="decimal"
              autoComplete="off"
              spellCheck={false}
              value={text}
              onChange={(event) => change(event.target.value)}
              className={clsx(CONTROL_CLASS, "tabular-nums", size === "lg" && "h-12 text-lg!")}
              style={unit ? { paddingRight: `${unit.length * 0.5 + 1}rem` } : undefined}
              {...control}
              {...rest}
            />
            <span
              aria-hidden
              className="pointer-events-none absolute inset-y-0 right-2.5 flex items-center text-[0.8125rem] text-muted"
            >
              {unit}
            </span>
          </div>
          {signed && (
            <Button
              aria-label="Change sign"
              tabIndex={-1}
              disabled={rest.disabled || rest.readOnly}
              onClick={flipSign}
              className="not-any-pointer-coarse:hidden"
            >
              ±
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}
