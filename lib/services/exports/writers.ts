import writeXlsxFile, { type Row as SheetRow } from "write-excel-file/node";
import { csvRow, toCsv } from "@/lib/common/csv";
import { Refusal } from "@/lib/common/errors";
import { formatIso } from "@/lib/common/format";
import { wallTimeOf } from "@/lib/common/zone";
import type { Site } from "@/lib/services/sites/site";
import type { ExportTable, Row } from "./table";

/** A workbook is built whole in memory. CSV is streamed, and has no limit. */
const XLSX_ROWS = 50_000;
/** Without it, Excel reads UTF-8 in the machine's own code page. */
const BYTE_ORDER_MARK = "\ufeff";

type Setting = Pick<Site, "timeZone" | "simulated">;

function headingsOf({ headings }: ExportTable, { simulated }: Setting): string[] {
  return ["Time", ...headings, ...(simulated ? ["Data"] : [])];
}

function cellsOf({ time, cells }: Row, { timeZone, simulated }: Setting): Row["cells"] {
  return [formatIso(time, timeZone), ...cells, ...(simulated ? ["simulated"] : [])];
}

export function csvStream(table: ExportTable, site: Setting): ReadableStream<Uint8Array> {
  const pages = table.pages[Symbol.asyncIterator]();
  const encoder = new TextEncoder();
  return new ReadableStream({
    start: (stream) =>
      stream.enqueue(encoder.encode(BYTE_ORDER_MARK + csvRow(headingsOf(table, site)))),
    async pull(stream) {
      const page = await pages.next();
      if (page.done) stream.close();
      else stream.enqueue(encoder.encode(toCsv(page.value.map((row) => cellsOf(row, site)))));
    },
  });
}

/** Text is written as text cells, which a spreadsheet never runs. */
export async function workbook(
  table: ExportTable,
  site: Setting,
): Promise<Uint8Array<ArrayBuffer>> {
  const headings = [...headingsOf(table, site), `Local time (${site.timeZone})`];
  const rows: SheetRow[] = [headings.map((value) => ({ value, fontWeight: "bold" }))];
  for await (const page of table.pages) {
    rows.push(...page.map((row) => [...cellsOf(row, site), localTime(row.time, site)]));
    if (rows.length > XLSX_ROWS + 1) {
      throw new Refusal(
        "too-large",
        `A workbook holds at most ${XLSX_ROWS.toLocaleString("en")} rows. Choose a shorter period, or CSV.`,
      );
    }
  }
  const columns = headings.map((heading, i) => ({
    width: i === 0 ? 26 : Math.max(12, heading.length + 2),
  }));
  return new Uint8Array(await writeXlsxFile(rows, { columns, stickyRowsCount: 1 }).toBuffer());
}

/** A spreadsheet's dates have no zone, and it cannot chart against text. */
function localTime(time: Date, { timeZone }: Setting): SheetRow[number] {
  const value = new Date(wallTimeOf(time.getTime(), timeZone));
  return { value, type: Date, format: "yyyy-mm-dd hh:mm" };
}
