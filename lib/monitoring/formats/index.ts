import { readOptionsSchema, type ReadOptions } from "./cells/options";
import { readText } from "./recognise";
import { FormatError } from "./result/errors";
import { LIMITS, megabytes } from "./result/limits";
import type { FileContents } from "./result/types";
import { isZip } from "./source/archive";
import { decode } from "./source/decode";
import { readWorkbook } from "./workbook";

export { FormatError, type ReadOptionName } from "./result/errors";
export { LIMITS } from "./result/limits";
export { readOptionsSchema, type ReadOptions } from "./cells/options";
export type * from "./result/types";

/** Refuses a file by its size alone, so that a caller can ask before it loads one. */
export function checkFileSize(byteCount: number): void {
  if (byteCount <= LIMITS.fileBytes) return;
  throw new FormatError(
    `The file is ${megabytes(byteCount)}, over the limit of ${megabytes(LIMITS.fileBytes)}. Split it.`,
  );
}

function checkOptions(options: ReadOptions): void {
  const issue = readOptionsSchema.safeParse(options).error?.issues[0];
  if (!issue) return;
  const name = issue.path[0] as keyof ReadOptions;
  const option = name === "fileName" ? undefined : name;
  throw new FormatError(`${JSON.stringify(String(options[name]))} ${issue.message}.`, { option });
}

function readBytes(bytes: Uint8Array, options: ReadOptions): FileContents {
  const { text, problems } = decode(bytes, options.encoding);
  const contents = readText(text, options);
  return { ...contents, problems: [...contents.problems, ...problems] };
}

/**
 * Reads the series and surveys in a file of any known format, which it recognises by content.
 * Throws a FormatError if the file is unreadable, ambiguous or without a single reading.
 */
export async function readFile(
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<FileContents> {
  checkOptions(options);
  checkFileSize(bytes.length);
  const contents = isZip(bytes) ? await readWorkbook(bytes, options) : readBytes(bytes, options);
  if (contents.series.length + contents.surveys.length > 0) return contents;
  const [first] = contents.problems;
  const reason = `${options.fileName ?? "The file"} holds no readings. ${first?.message ?? ""}`;
  throw new FormatError(reason.trim(), { line: first?.line });
}
