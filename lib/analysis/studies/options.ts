/**
 * The parts of the studies' schemas of options. Each reads text as it was typed, and its message
 * finishes a sentence that names the option. A field `bBar` is the flag `--b-bar`, and a list is a
 * flag that may be repeated.
 */
import { z } from "zod";
import { parseDecimal } from "@/lib/common/decimal";
import type { LayerKey } from "./layers";

const LARGEST = 1e8;

export function numberIn(least = -LARGEST, most = LARGEST): z.ZodType<number, string> {
  const floor = least > -LARGEST ? ` from ${least}` : "";
  const ceiling = most < LARGEST ? ` to ${most}` : floor && " up";
  const message = `must be a number${floor}${ceiling}.`;
  const range = z.number(message).min(least, message).max(most, message);
  return z.string().transform(parseDecimal).pipe(range);
}

/** Gives a flag its help: `argument` is the name that stands for its value. */
export function option<Schema extends z.ZodType>(
  schema: Schema,
  argument: string,
  description: string,
): Schema {
  return schema.meta({ argument, description });
}

export function switchOption(description: string): z.ZodOptional<z.ZodBoolean> {
  return z.boolean().optional().meta({ description });
}

export function targetOption(usual: number): z.ZodDefault<z.ZodType<number, string>> {
  return option(numberIn(0.001, 1e6).default(usual), "F", "the factor of safety to reach");
}

export const toeOption = option(numberIn().optional(), "x", "the station of the toe");

export const layerOption = option(
  z.array(z.custom<LayerKey>()).optional(),
  "layer",
  "a layer's name, or its position from 1",
);
