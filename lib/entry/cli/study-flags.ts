/** The flags of a study's command follow from its schema of options. */
import { InvalidArgumentError, Option } from "commander";
import { z } from "zod";

function parse(schema: z.core.$ZodType, text: string): unknown {
  const { data, error } = z.safeParse(schema, text);
  if (error) throw new InvalidArgumentError(`It ${error.issues[0].message}`);
  return data;
}

export function flagFor(field: string, schema: z.ZodType): Option {
  const name = `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const { argument, description } = schema.meta() ?? {};
  if (!argument) return new Option(name, description);
  const isWrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  const value = isWrapped ? schema.unwrap() : schema;
  const help = value instanceof z.ZodArray ? `${description}; may be repeated` : description;
  const flag = new Option(`${name} <${argument}>`, help).makeOptionMandatory(!isWrapped);
  if (schema instanceof z.ZodDefault) flag.default(schema.parse(undefined));
  if (value instanceof z.ZodEnum) return flag.choices(value.options.map(String));
  if (value instanceof z.ZodArray) {
    return flag.argParser<unknown[]>((text, before = []) => [
      ...before,
      parse(value.element, text),
    ]);
  }
  return flag.argParser((text) => parse(value, text));
}
