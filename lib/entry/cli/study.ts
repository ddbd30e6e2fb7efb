import { type Command, Option } from "commander";
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { noAnswer, type StudyResult, type Trial } from "@/lib/analysis/studies/evaluate";
import { STUDIES } from "@/lib/analysis/studies/kinds";
import { targetOption } from "@/lib/analysis/studies/options";
import type { ModelStudy } from "@/lib/analysis/studies/study";
import { isRefusal } from "@/lib/common/errors";
import { mapModels, readBatch, titleOf } from "./analyze-input";
import { flagFor } from "./study-flags";
import { table } from "./table";

type StudyCommand = ModelStudy<z.ZodObject, StudyResult>;

/** A study's own options are here too, each as its schema has read it. */
type StudyFlags = { json?: boolean; search?: "circle" | "noncircular" };

interface Outcome {
  answer: StudyResult;
  tables: string[][][];
}

/** A model that a study cannot work on is answered with nulls, as `analyze` answers it. */
function outcomeOf(study: StudyCommand, model: Model, flags: StudyFlags): Outcome {
  try {
    const studied = flags.search ? { ...model, surface: { search: flags.search } } : model;
    const answer = study.run(studied, flags);
    return { answer, tables: study.tables?.(answer, studied) ?? [] };
  } catch (error) {
    if (!isRefusal(error) || error.kind !== "conflict") throw error;
    const nulls = Object.fromEntries(study.figures.map((figure) => [figure, null]));
    return { answer: { ...nulls, ...noAnswer(error.message) }, tables: [] };
  }
}

/** A design is given as the model that `slipwatch analyze` turns into its factor of safety. */
function withPlainDesigns(key: string, value: unknown): unknown {
  if (key !== "design" || !value) return value;
  const { model, solution } = value as Trial;
  return { factorOfSafety: solution.factorOfSafety, surface: solution.surface, model };
}

function asText(title: string, { answer, tables }: Outcome): string {
  const warnings = answer.warnings.map((warning) => `Warning: ${warning}`);
  // A file's names must not reach the terminal as control codes.
  const lines = [title, answer.summary, ...warnings].map((line) =>
    line.replace(/[\p{Cc}\u00a0]/gu, " "),
  );
  return [...lines, ...tables.flatMap(([headings, ...rows]) => table(headings, rows)), ""].join(
    "\n",
  );
}

async function runStudy(study: StudyCommand, path: string, flags: StudyFlags): Promise<void> {
  const batch = await readBatch(path);
  const run = (model: Model): Outcome => outcomeOf(study, model, flags);
  const outcomes = batch.isArray ? mapModels(batch.models, run) : batch.models.map(run);
  const answers = outcomes.map(({ answer }) => answer);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(batch.isArray ? answers : answers[0], withPlainDesigns)}\n`
      : outcomes.map((outcome, i) => asText(titleOf(batch, i), outcome)).join("\n"),
  );
}

function addFlags(command: Command, { options: { shape } }: StudyCommand): void {
  // Every study accepts a target, so that one script can call them all.
  if (!shape.target) command.addOption(flagFor("target", targetOption(1)).hideHelp());
  for (const [field, schema] of Object.entries(shape)) command.addOption(flagFor(field, schema));
  const search = new Option("--search <kind>", "search, whatever surface the model gives");
  command.addOption(search.choices(["circle", "noncircular"]));
  command.option("--json", "print the whole result as JSON");
}

export function addStudyCommand(program: Command): void {
  const studies = Object.entries(STUDIES).flatMap(([name, study]): [string, StudyCommand][] =>
    "run" in study ? [[name, study]] : [],
  );
  const parent = program
    .command("study")
    .description("Ask what would make a slope fail, or make it safe")
    .showHelpAfterError(`The studies are: ${studies.map(([name]) => name).join(", ")}.`);
  for (const [name, study] of studies) {
    const command = parent
      .command(name)
      .description(study.description)
      .argument("<file>", "a model, or an array of them, as JSON; - for standard input")
      .showHelpAfterError(false)
      .action((path: string, flags: StudyFlags) => runStudy(study, path, flags));
    addFlags(command, study);
  }
}
