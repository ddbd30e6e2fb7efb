import type { CsvCell } from "@/lib/common/csv";
import type { Page } from "@/lib/common/paging";

export interface Row {
  time: Date;
  cells: CsvCell[];
}

export interface ExportTable {
  /** Those that follow the time, each with its unit. */
  headings: string[];
  /** Rows come a page at a time, so that memory does not grow with the record. */
  pages: AsyncIterable<Row[]>;
}

export interface Selection {
  instrument?: string;
  section?: string;
  from?: string;
  to?: string;
}

const PAGE = 2000;

/** Every page of a list. */
export async function* allPages<Item>(
  list: (position: { limit: number }) => Promise<Page<Item>>,
): AsyncGenerator<Item[]> {
  for (let next: object | undefined = {}; next;) {
    const page: Page<Item> = await list({ ...next, limit: PAGE });
    yield page.items;
    next = page.next;
  }
}
