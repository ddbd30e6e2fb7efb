/** What a module in kinds/ gives. The table of them all is kinds/index.ts. */
import type { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import type { StudyResult } from "./evaluate";
import type { Progress } from "./progress";
import type { StudySite } from "./site";

/** A study of one model: a command of `slipwatch study`. */
export interface ModelStudy<Schema extends z.ZodObject, Answer extends StudyResult> {
  description: string;
  /** Each field becomes a flag: see options.ts. */
  options: Schema;
  /** Its main figures, which are null where it has no answer. */
  figures: string[];
  run(model: Model, options: z.output<Schema>, progress?: Progress): Answer;
  /** For a terminal. The first row of each has its headings. */
  tables?(answer: Answer, model: Model): string[][][];
}

/** A study of a mechanism that is monitored, as the Studies page runs it. */
export interface SiteStudy<Settings, Answer> {
  runAtSite(site: StudySite, settings: Settings, progress?: Progress): Answer;
}

/** Unless it says otherwise, a study runs at a site as it does on that site's model alone. */
export function defineStudy<
  Schema extends z.ZodObject,
  Answer extends StudyResult,
  Settings = z.output<Schema>,
  SiteAnswer = Answer,
>(
  study: ModelStudy<Schema, Answer> & Partial<SiteStudy<Settings, SiteAnswer>>,
): ModelStudy<Schema, Answer> & SiteStudy<Settings, SiteAnswer>;
export function defineStudy(
  study: ModelStudy<z.ZodObject, StudyResult>,
): SiteStudy<never, unknown> {
  return {
    runAtSite: ({ model }, options, progress) => study.run(model, options, progress),
    ...study,
  };
}
