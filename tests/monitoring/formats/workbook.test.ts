import { deflateRawSync } from "node:zlib";
import { strToU8, unzipSync, type ZippableFile, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { LIMITS } from "@/lib/monitoring/formats";
import { problemsIn, refusalOf, seriesIn } from "./read";

const date = (time: string) => ({
  value: new Date(`${time}Z`),
  type: Date,
  format: "yyyy-mm-dd hh:mm",
});

function workbook(sheets: Record<string, (string | number | ReturnType<typeof date>)[][]>) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

const READINGS = [
  ["Date", "Time", "Level (m)"],
  [date("2025-04-12T00:00"), 0.385416667, 224.125],
];

test("dates, times of day and numbers keep their values", async () => {
  expect(await seriesIn(await workbook({ River: READINGS }), { timeZone: "-06:00" })).toEqual({
    "Level [m]": ["2025-04-12T15:15 224.125"],
  });
});

test("every sheet is read, or the chosen one", async () => {
  const bytes = await workbook({ Notes: [["Read weekly"]], North: READINGS, South: READINGS });
  expect(Object.keys(await seriesIn(bytes))).toEqual(["North: Level [m]", "South: Level [m]"]);
  expect(await problemsIn(bytes)).toEqual([expect.stringContaining('Sheet "Notes": Skipped')]);
  expect(Object.keys(await seriesIn(bytes, { sheet: "south" }))).toEqual(["Level [m]"]);
  expect((await refusalOf(bytes, { sheet: "East" })).option).toBe("sheet");
});

test("dates that a spreadsheet has swapped are refused, and ones it has not are read", async () => {
  const sheet = (second: string) => ({
    P: [
      ["Date", "P1"],
      ["28/03/2025", 1],
      [date(`${second}T00:00`), 2],
      ["19/04/2025", 3],
    ],
  });
  expect((await refusalOf(await workbook(sheet("2025-12-04")))).message).toMatch(/swapped/);
  expect((await seriesIn(await workbook(sheet("2025-04-12")))).P1).toHaveLength(3);
});

describe("a hostile or broken workbook", () => {
  const DEFLATE = 8;
  const SHEET = "xl/worksheets/sheet1.xml";

  async function withSheet(xml: ZippableFile) {
    const parts = unzipSync(await workbook({ River: READINGS }));
    return Buffer.from(zipSync({ ...parts, [SHEET]: xml }, { level: 1 }));
  }

  test("is refused past the unpacked limit, whatever size it states", async () => {
    const size = LIMITS.unpackedBytes + 1;
    // fflate would take seconds to deflate this, so it is stored ready packed.
    const bomb = await withSheet([deflateRawSync(new Uint8Array(size)), { level: 0 }]);
    // The method of compression, in the sheet's own header and in the directory. Its size is 14 on.
    const methods = [bomb.indexOf(SHEET) - 22, bomb.lastIndexOf(SHEET) - 36];
    for (const at of methods) bomb.writeUInt16LE(DEFLATE, at);

    for (const stated of [size, 1000]) {
      for (const at of methods) bomb.writeUInt32LE(stated, at + 14);
      expect((await refusalOf(bomb)).message).toMatch(/unpacks to more than the limit of 100 MB/);
    }
  });

  test.each(['<row r="900000"><c r="XFD900000"><v>1</v></c></row>', '<row r="900000000"/>'])(
    "is refused for the room that %s would take",
    async (row) => {
      const bytes = await withSheet(
        strToU8(`<worksheet><sheetData>${row}</sheetData></worksheet>`),
      );
      expect((await refusalOf(bytes)).message).toMatch(/stray cells/);
    },
  );

  test("is refused if it is cut short, or is another kind of archive", async () => {
    const bytes = await workbook({ River: READINGS });
    expect((await refusalOf(bytes.subarray(0, 900))).message).toMatch(/damaged/);
    expect((await refusalOf(zipSync({ "a.csv": strToU8("a") }))).message).toMatch(/Unpack it/);
  });
});
