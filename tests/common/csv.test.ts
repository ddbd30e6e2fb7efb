import { expect, test } from "vitest";
import { csvRow, toCsv } from "@/lib/common/csv";

test("quotes commas, quotes and line breaks", () => {
  expect(
    toCsv([
      ["a,b", 'say "dry"'],
      ["two\nlines", "plain"],
    ]),
  ).toBe('"a,b","say ""dry"""\r\n"two\nlines",plain\r\n');
});

test.each(["=1+1", "+1", "-A1", "@SUM(A1)", " =1", "\tx", "=1\n+2"])("%j stays text", (text) => {
  expect(csvRow([text])).toBe(`"'${text}"\r\n`);
});

test("numbers stay numbers, and what is not known stays empty", () => {
  expect(csvRow([-1.5, 0, null, undefined, NaN, true])).toBe("-1.5,0,,,,true\r\n");
});
