/**
 * A backup is gzipped text, so gzip's checksum covers all of it. The first line is the manifest, in
 * JSON. The rows of each table follow in its order, in the text format of PostgreSQL's COPY, which
 * every major reads. Each table ends with the line `\.`, which COPY never writes as a row.
 */
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { errorCode } from "@/lib/platform/runtime/system";

const FORMAT = { format: "slipwatch-backup", version: 1 } as const;
export const END_OF_TABLE = Buffer.from("\\.\n");

const OPENING = Buffer.from(`{"format":"${FORMAT.format}"`);
const NEWLINE = 0x0a;

const manifestSchema = z.object({
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest["tables"][number];

export interface BackupReader {
  manifest: Manifest;
  /** The rows of the next table. They must be read to their end. */
  nextTable(): AsyncIterable<Buffer>;
  /** Fails unless the file ends here, with a good checksum. */
  expectEnd(): Promise<void>;
}

export function manifestLine(manifest: Manifest): string {
  return `${JSON.stringify({ ...FORMAT, ...manifest })}\n`;
}

function damaged(file: string, cause?: unknown): Error {
  return new Error(`${file} is incomplete or damaged.`, { cause });
}

function unzip(file: string): AsyncIterable<Buffer> {
  // A fault also ends the iteration, which is where it is reported.
  return pipeline(createReadStream(file), createGunzip({ chunkSize: 1 << 16 }), () => {});
}

/** Whether the file begins as a backup does. */
export async function isBackup(file: string): Promise<boolean> {
  try {
    for await (const chunk of unzip(file)) return chunk.indexOf(OPENING) === 0;
  } catch (error) {
    if (!errorCode(error)?.startsWith("Z_")) throw error;
  }
  return false;
}

/** The unzipped text, in blocks of whole lines. */
async function* blocksOf(file: string): AsyncGenerator<Buffer, undefined> {
  let unfinished: Buffer[] = [];
  try {
    for await (const chunk of unzip(file)) {
      const end = chunk.lastIndexOf(NEWLINE) + 1;
      if (end > 0) {
        yield Buffer.concat([...unfinished, chunk.subarray(0, end)]);
        unfinished = [];
      }
      if (end < chunk.length) unfinished.push(chunk.subarray(end));
    }
  } catch (error) {
    throw errorCode(error)?.startsWith("Z_") ? damaged(file, error) : error;
  }
  if (unfinished.length > 0) throw damaged(file);
}

function parseManifest(file: string, line: string): Manifest {
  let fields: { version?: unknown };
  try {
    fields = JSON.parse(line);
  } catch (error) {
    throw damaged(file, error);
  }
  if (Number(fields.version) > FORMAT.version) {
    throw new Error("The backup is newer than this version of Slipwatch. Upgrade Slipwatch.");
  }
  const { data, error } = manifestSchema.safeParse(fields);
  if (error) throw damaged(file, error);
  return data;
}

function findEndOfTable(block: Buffer): number {
  let at = block.indexOf(END_OF_TABLE);
  // A row's last value may end in the same characters.
  while (at > 0 && block[at - 1] !== NEWLINE) at = block.indexOf(END_OF_TABLE, at + 1);
  return at;
}

export async function readBackup<T>(
  file: string,
  work: (reader: BackupReader) => Promise<T>,
): Promise<T> {
  if (!(await isBackup(file))) throw new Error(`${file} is not a Slipwatch backup, or is damaged.`);
  const blocks = blocksOf(file);
  let block: Buffer = Buffer.alloc(0);

  async function refill(): Promise<void> {
    if (block.length > 0) return;
    const { value } = await blocks.next();
    if (!value) throw damaged(file);
    block = value;
  }

  function take(length: number): Buffer {
    const taken = block.subarray(0, length);
    block = block.subarray(length);
    return taken;
  }

  async function* nextTable(): AsyncIterable<Buffer> {
    for (;;) {
      await refill();
      const end = findEndOfTable(block);
      if (end === 0) return void take(END_OF_TABLE.length);
      yield take(end > 0 ? end : block.length);
    }
  }

  async function expectEnd(): Promise<void> {
    if (block.length > 0 || !(await blocks.next()).done) throw damaged(file);
  }

  try {
    await refill();
    const manifest = parseManifest(file, take(block.indexOf(NEWLINE) + 1).toString());
    return await work({ manifest, nextTable, expectEnd });
  } finally {
    await blocks.return(undefined);
  }
}
