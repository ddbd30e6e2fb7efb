import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { messageOf } from "@/lib/common/errors";

const MOST_MEGABYTES = 64;

const FILE_FAULTS: Partial<Record<string, (path: string) => string>> = {
  ENOENT: (path) => `There is no file ${path}.`,
  EISDIR: (path) => `${path} is a folder, not a file.`,
};

/** The JSON in a file of models, or on standard input for "-". */
export async function readModelFile(path: string): Promise<unknown> {
  const limit = MOST_MEGABYTES * 2 ** 20;
  const stream = createReadStream(path, { end: limit, fd: path === "-" ? 0 : undefined });
  const bytes = await buffer(stream).catch((error: NodeJS.ErrnoException) => {
    const fault = FILE_FAULTS[error.code ?? ""];
    throw fault ? new Error(fault(path)) : error;
  });
  const name = path === "-" ? "The input" : path;
  if (bytes.length > limit) throw new Error(`${name} is over the limit of ${MOST_MEGABYTES} MB.`);
  try {
    // Windows PowerShell writes UTF-16 when its output is sent to a file.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    throw new Error(`${name} is not valid JSON: ${messageOf(error)}`, { cause: error });
  }
}
