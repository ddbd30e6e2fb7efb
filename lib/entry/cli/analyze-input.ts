import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Model, parseModel } from "@/lib/analysis/stability";
import { messageOf } from "@/lib/common/errors";

const MOST_MEGABYTES = 64;

const FILE_FAULTS: Partial<Record<string, (path: string) => string>> = {
  ENOENT: (path) => `There is no file ${path}.`,
  EISDIR: (path) => `${path} is a folder, not a file.`,
};

/** The JSON in a file of models, or on standard input for "-". */
async function readModelFile(path: string): Promise<unknown> {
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

/** The models of a file. An array is answered by an array, even if it holds only one. */
export interface Batch {
  models: Model[];
  isArray: boolean;
  fileName: string;
}

/** Every model is checked before any is analysed, so that a fault leaves no half an answer. */
export async function readBatch(path: string): Promise<Batch> {
  const input = await readModelFile(path);
  const fileName = path === "-" ? "Model" : basename(path);
  if (!Array.isArray(input)) return { models: [parseModel(input)], isArray: false, fileName };
  return { models: mapModels(input, parseModel), isArray: true, fileName };
}

/** Works through an array of models. An error says which of them it is about. */
export function mapModels<Item, Answer>(items: Item[], work: (item: Item) => Answer): Answer[] {
  return items.map((item, i) => {
    try {
      return work(item);
    } catch (error) {
      throw new Error(`Model ${i + 1} of ${items.length}: ${messageOf(error)}`, { cause: error });
    }
  });
}

export function titleOf({ models, isArray, fileName }: Batch, i: number): string {
  return models[i].name ?? (isArray ? `${fileName}, model ${i + 1}` : fileName);
}
