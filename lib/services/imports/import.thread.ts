/** The long work of an import, for a worker thread. It has its own connections to the database. */
import { isRefusal, type Refusal } from "@/lib/common/errors";
import type { Actor } from "@/lib/services/accounts/actor";
import { importFile } from "./add";
import { previewImport } from "./preview";
import { undoImport } from "./undo";
import { loadUpload, noteProgress } from "./uploads";

const WORK = {
  previewImport,
  importFile,
  undoImport,

  async previewUpload(actor: Actor, siteId: string, id: string, input: unknown) {
    return previewImport(actor, siteId, await loadUpload(actor, siteId, id), input);
  },

  async importUpload(actor: Actor, siteId: string, id: string, input: unknown) {
    const bytes = await loadUpload(actor, siteId, id);
    const note = (fraction: number | null): Promise<void> => noteProgress(siteId, id, fraction);
    return importFile(actor, siteId, bytes, input, note).finally(() => note(null));
  },
};
export type Work = typeof WORK;

export interface Task {
  name: keyof Work;
  args: unknown[];
}

/** An error's own fields do not cross between threads, so a refusal goes as data. */
export type Outcome =
  { result: unknown } | { refusal: Pick<Refusal, "kind" | "message" | "fields"> };

export default async function run({ name, args }: Task): Promise<Outcome> {
  try {
    return { result: await (WORK[name] as (...args: unknown[]) => Promise<unknown>)(...args) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { refusal: { kind: error.kind, message: error.message, fields: error.fields } };
  }
}
