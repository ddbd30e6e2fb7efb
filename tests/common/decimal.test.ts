import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal } from "@/lib/common/decimal";

test.each([
  [" 12,5 ", 12.5],
  ["−0,25", -0.25],
  ["+.5", 0.5],
  ["7,", 7],
  ["-9,5792E-5", -9.5792e-5],
])("reads %j", (text, value) => {
  expect(parseDecimal(text)).toBe(value);
});

test.each([
  "",
  "-",
  ",",
  "1,234.5",
  "1.234,5",
  "1,2,3",
  "1 2",
  "12 ft",
  "0x10",
  "Infinity",
  "1e999",
])("refuses %j", (text) => {
  expect(parseDecimal(text)).toBeNull();
});

test("reads back any number, with either decimal mark", () => {
  const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(
      numbers,
      fc.constantFrom(".", ","),
      (value, mark) => parseDecimal(String(value).replace(".", mark)) === value,
    ),
    { seed: 1 },
  );
});
